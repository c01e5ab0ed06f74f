// What the views of the planners' plans share.
import { areaPath } from './api.js';
import { html, note } from './dom.js';
import { age, count } from './format.js';

/**
 * A view of the excerpt of the plans on `topic`. Its `draw` also gets `plan`, and `now`, the service's time in
 * milliseconds. `unfed` says how to get a first plan.
 */
export const planView = ({ topic, unfed, draw, ...view }) => ({
  ...view,
  id: topic,
  async draw(context) {
    const excerpt = await context.ask('excerpt', { of: topic });
    const { plan, problem } = excerpt;
    const alert = problem && html('p', { class: 'alert' }, `Problem: ${problem}`);
    if (!plan) return [alert, note(problem ? 'No plan can be made until the problem is mended.' : unfed)];
    const now = Date.parse(excerpt.now);
    const { version, algorithm, effectiveAt } = plan.header;
    return [
      alert,
      draw({ ...context, plan, now }),
      note(`Plan ${count(version)}, ${age(Math.max(0, now - Date.parse(effectiveAt)) / 1000)} old; ${algorithm}. `,
        html('a', { href: areaPath(context.place.area, topic), download: `${context.place.area}-${topic}.json` }, 'The whole plan')),
    ];
  },
});

export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Counts by word, such as "2 expired, 1 too-large". */
export const tally = (counts) => Object.entries(counts).map(([word, times]) => `${count(times)} ${word}`).join(', ');

/** Says so where a list is cut short. */
export const cutShort = (shown, total, what) => shown < total && note(`${count(shown)} of ${count(total)} ${what}.`);
