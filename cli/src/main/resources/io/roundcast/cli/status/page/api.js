// The service's routes. Their paths are relative, so the page also works behind a proxy's prefix.

const PATIENCE_MILLIS = 10_000;

/** The service answered, but with an error. */
export class Refusal extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

export async function get(path) {
  // A page opened as http://user:token@host/ would pass that on to the path, which fetch refuses.
  const reply = await fetch(new URL(path, location.origin + location.pathname), { signal: AbortSignal.timeout(PATIENCE_MILLIS) });
  const body = await reply.json();
  if (!reply.ok) throw new Refusal(reply.status, body.error);
  return body;
}

export function areaPath(area, route, parameters = {}) {
  const query = String(new URLSearchParams(Object.entries(parameters).filter(([, value]) => value)));
  return `api/areas/${encodeURIComponent(area)}/${route}${query && `?${query}`}`;
}
