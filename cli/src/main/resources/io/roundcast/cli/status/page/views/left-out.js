import { html, note, table } from '../dom.js';
import { count, percent } from '../format.js';

function draw({ overview }) {
  const reasons = overview.leftOut.filter(({ requests }) => requests > 0).sort((one, other) => other.requests - one.requests);
  if (reasons.length === 0) return note('None.');
  return table(['Reason', 'Requests', 'Of all'], reasons.map(({ reason, meaning, requests }) => [
    [reason, html('span', { class: 'faint' }, ` · ${meaning}`)],
    count(requests),
    percent(requests / overview.requests),
  ]));
}

export default { id: 'left-out', title: 'Requests that are not demand', layout: 'half', draw };
