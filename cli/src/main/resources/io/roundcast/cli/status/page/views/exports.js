import { areaPath } from '../api.js';
import { html, note } from '../dom.js';

// To list the exports, the service makes each of them, so it is asked once for each plan, and seldom after that.
const LASTS_MILLIS = 60_000;

let listed = {};

async function draw({ place: { area }, overview: { plan }, ask }) {
  if (!plan) return note('No plan yet.');
  if (listed.area !== area || listed.version !== plan.version || Date.now() > listed.until) {
    listed = { area, version: plan.version, until: Date.now() + LASTS_MILLIS, files: await ask('exports') };
  }
  return listed.files.map(({ file, problem }) => (problem
    ? note(`${file}: ${problem}.`)
    : html('p', {}, html('a', { href: areaPath(area, file), download: `${area}-${file}` }, file))));
}

export default { id: 'exports', title: 'Exports', layout: 'half', draw };
