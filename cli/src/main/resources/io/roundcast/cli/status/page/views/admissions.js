import { figure, html, note, svg, table } from '../dom.js';
import { amount, bitrate, count, known, number, percent } from '../format.js';
import { cutShort, planView, sum, tally } from '../plans.js';

const HEIGHT = 40;

/** The mean is a solid bar, the peak a hollow one, and the latest load a diamond. The peak includes any tightening. */
function loadChart({ resource, capacity, meanLoad, peakLoad, latestLoad, tightening }, width) {
  const top = Math.max(...[capacity, meanLoad, peakLoad, latestLoad].filter(Number.isFinite)) || 1;
  const x = (value) => 1 + Math.min(1, Number(value) / top) * (width - 8);
  const untightened = peakLoad * (1 - tightening);
  return svg('svg', { class: 'load', width, height: HEIGHT, role: 'img', 'aria-label': `The load on ${resource} against its capacity` },
    svg('rect', { class: 'room', x: 1, y: 6, width: x(capacity) - 1, height: 28 }),
    tightening > 0 && svg('rect', { class: 'held', x: x(untightened), y: 11, width: x(peakLoad) - x(untightened), height: 18 }),
    svg('rect', { class: 'peak', x: 1, y: 11, width: x(peakLoad) - 1, height: 18 }),
    svg('rect', { class: 'mean', x: 1, y: 11, width: x(meanLoad) - 1, height: 18 }),
    svg('line', { class: 'capacity', x1: x(capacity), x2: x(capacity), y1: 0, y2: HEIGHT }),
    latestLoad != null && svg('path', { class: 'latest', d: `M${x(latestLoad)} 13l7 7-7 7-7-7z` }));
}

function resourceView(load, limit, width) {
  const { resource, capacity, meanLoad, peakLoad, latestLoad, headroom, tightening, predictedOverflow, measuredOverflow, replayedOverflow } = load;
  const key = (color, sign, label, value) => html('span', { class: color }, `${sign} ${label} `, html('b', {}, value));
  return html('div', { class: 'resource' },
    html('h3', { class: 'name' }, resource),
    html('p', { class: 'legend' },
      key('main', '■', 'Mean', amount(meanLoad)),
      key('main', '□', 'Peak', amount(peakLoad)),
      tightening > 0 && key('third', '⬚', 'Of that, tightening', amount(peakLoad * tightening)),
      key('second', '◆', 'Latest', known(latestLoad, amount)),
      key('', '|', 'Capacity', amount(capacity))),
    loadChart(load, width),
    html('dl', { class: 'figures' },
      figure('Headroom', amount(headroom), 'the capacity less the peak', headroom < 0),
      figure('Predicted overflow', percent(predictedOverflow), `the limit is ${percent(limit)}`, predictedOverflow > limit),
      figure('Measured overflow', known(measuredOverflow, percent),
        measuredOverflow == null ? 'too few samples' : replayedOverflow != null && `${percent(replayedOverflow)} for the tasks admitted now`,
        measuredOverflow > limit),
      figure('Tightening', percent(tightening), 'of the capacity is held back')),
    load.note && html('p', { class: 'warning' }, load.note));
}

function taskList({ decisions, resources, reasons: { ended, ...reasons } }) {
  const bandwidths = (of) => Object.entries(of).map(([resource, value]) =>
    html('div', {}, resources.length > 1 && `${resource} `, amount(value)));
  const row = ({ task, admitted, reason, detail, profit, effectiveBandwidth }) => [
    [task, !admitted && html('div', { class: 'detail' }, detail)],
    admitted ? 'admitted' : [html('div', { class: 'warning' }, 'refused'), html('div', { class: 'faint' }, reason)],
    number(profit),
    bandwidths(effectiveBandwidth),
  ];
  return [
    html('h3', {}, 'Tasks'),
    decisions.length === 0 ? note('None is declared.') : table(['Task', 'Decision', 'Profit', 'Effective bandwidth'], decisions.map(row)),
    cutShort(decisions.length, sum(Object.values(reasons)), 'tasks: the most profitable of those admitted, and of those refused'),
  ];
}

function figures({ header, carouselBitsPerSecond, reasons: { fits = 0, ended, ...refusals } }) {
  return html('dl', { class: 'figures' },
    figure('Admitted', count(fits), ended > 0 && `${count(ended)} more ended lately`),
    figure('Refused', count(sum(Object.values(refusals))), tally(refusals)),
    figure('Profit', number(header.value), header.bound != null && `no plan passes ${number(header.bound)}`),
    carouselBitsPerSecond > 0 && figure('Carousel', bitrate(carouselBitsPerSecond), 'is left by the admitted tasks'));
}

export default planView({
  topic: 'admissions',
  title: 'Admission',
  unfed: 'No admission decisions yet. Send this area tasks and their usage with: roundcast send demands FILE',
  draw: ({ plan, width }) => [
    figures(plan),
    plan.resources.map((load) => resourceView(load, plan.overflowLimit, width)),
    taskList(plan),
  ],
});
