import { figure, html } from '../dom.js';
import { age, bitrate, count, counted, percent, seconds, times } from '../format.js';

/** A transmitter that has not reported for so long has probably stopped. */
const SILENT_SECONDS = 60;

function transmitter(airing) {
  if (!airing) return figure('Transmitter', '–', 'none has reported');
  const heard = `${airing.transmitter}, ${age(airing.ageSeconds)} ago`;
  if (airing.ageSeconds > SILENT_SECONDS) return figure('Transmitter', 'Silent', heard, true);
  if (airing.planVersion === 0) return figure('Transmitter', 'No plan', heard);
  const aired = `${counted(airing.packets, 'packet')}, longest gap ${seconds(airing.longestGapSeconds)}`;
  return figure('Transmitter', `Plan ${airing.planVersion}`, `${heard}: ${aired}, ${counted(airing.overruns, 'overrun')}`, airing.overruns > 0);
}

function figures({ plan, outlook, airing }) {
  const { meanWaitSeconds: wait, boundSeconds: bound, flatWaitSeconds: flat, coverage } = outlook;
  const waitFigure = (label, value, remark) =>
    (coverage > 0 && wait > 0 && value > 0 ? figure(label, seconds(value), remark) : figure(label, '–', 'no page view is covered'));
  return html('dl', { class: 'figures' },
    waitFigure('Mean wait', wait, 'for a whole page, over the covered views'),
    figure('Coverage', percent(coverage), `of page views, with ${counted(plan.pages, 'page')} and ${counted(plan.objects, 'object')}`),
    waitFigure('Bound', bound, `the plan is at ${times(wait, bound)} this least possible wait`),
    waitFigure('Flat carousel', flat, `${times(flat, wait)} the plan's wait`),
    figure('Plan', count(plan.version), `${age(plan.ageSeconds)} old; ${plan.algorithm}, at ${bitrate(plan.bitsPerSecond)}`),
    transmitter(airing));
}

function noPlan({ requests, problems }) {
  const next = problems.carousel ? 'No plan can be made until the problem is mended.' : 'The first plan is on its way.';
  return [
    html('p', { class: 'verdict' }, 'No plan yet'),
    html('p', {}, requests > 0
      ? `${counted(requests, 'request')} counted. ${next}`
      : 'No request has been counted for this area. Give the service a log for it, or send requests with ship or send.'),
  ];
}

export default {
  id: 'headline',
  draw: ({ overview }) => [
    Object.entries(overview.problems).map(([pipeline, problem]) =>
      html('p', { class: 'alert' }, pipeline === 'carousel' ? `Problem: ${problem}` : `Problem in the ${pipeline} pipeline: ${problem}`)),
    overview.plan ? figures(overview) : noPlan(overview),
  ],
};
