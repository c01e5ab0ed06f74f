// The charts that the views share.
import { html, note, svg } from './dom.js';
import { clock, compact, day, number } from './format.js';

const MARGIN = { left: 40, right: 6, top: 8, bottom: 20 };
const CLOCK_STEPS_SECONDS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 14400, 21600, 43200];

/** 1, 2 or 5 times a power of ten. */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= least);
}

function multiples(step, from, to) {
  const first = Math.ceil(from / step - 1e-9);
  return Array.from({ length: Math.floor(to / step + 1e-9) - first + 1 }, (_, index) => (first + index) * step);
}

/** Round times of day at least 80 pixels apart, as { time, text }. Times are in seconds. */
export function clockTicks(from, to, pixels) {
  const least = (80 * (to - from)) / pixels;
  const step = CLOCK_STEPS_SECONDS.find((each) => each >= least) ?? 86400 * Math.ceil(least / 86400);
  return multiples(step, from, to).map((time) => ({ time, text: step < 86400 ? clock(time * 1000, step < 60) : day(time * 1000) }));
}

/** A gap in the values is a gap in the line, and a lone value is a dot. */
function pathOf(values, x, y) {
  return values.map((value, at) => {
    if (value == null) return '';
    const point = `${x(at).toFixed(1)} ${y(value).toFixed(1)}`;
    return values[at - 1] == null ? `M${point}h0` : `L${point}`;
  }).join('');
}

/**
 * Lines over time, from zero up, under a legend with the latest values.
 * Each series is { label, color: 'main' | 'second' | 'third', value: (sample) => number or null }.
 * With `whole`, the axis has no fractions.
 */
export function lineChart({ samples, series, width, height = 130, format = number, whole = false }) {
  const lines = series.map((each) => ({ ...each, values: samples.map(each.value) }));
  const known = lines.flatMap((line) => line.values).filter((value) => value != null);
  if (known.length === 0) return note('Nothing to draw yet.');

  const highest = Math.max(...known) || 1;
  const step = Math.max(whole ? 1 : 0, roundStep(highest / 4));
  const top = Math.ceil(highest / step) * step;
  const times = samples.map((sample) => Date.parse(sample.time) / 1000);
  const end = times.at(-1);
  const start = Math.min(times[0], end - 10);
  const right = width - MARGIN.right;
  const x = (time) => MARGIN.left + ((time - start) / (end - start)) * (right - MARGIN.left);
  const y = (value) => MARGIN.top + (1 - value / top) * (height - MARGIN.top - MARGIN.bottom);

  return [
    html('p', { class: 'legend' }, lines.map(({ label, color, values }) =>
      html('span', { class: color }, `${label} `, html('b', {}, values.at(-1) == null ? '–' : format(values.at(-1)))))),
    svg('svg', { width, height, role: 'img', 'aria-label': `${lines.map((line) => line.label).join(', ')} over time` },
      multiples(step, 0, top).map((value) => [
        svg('line', { class: 'grid', x1: MARGIN.left, x2: right, y1: y(value), y2: y(value) }),
        svg('text', { x: MARGIN.left - 6, y: y(value) + 4, 'text-anchor': 'end' }, compact(value)),
      ]),
      clockTicks(start, end, right - MARGIN.left).filter(({ time }) => x(time) < width - 22).map(({ time, text }) =>
        svg('text', { x: x(time), y: height - 4, 'text-anchor': 'middle' }, text)),
      lines.map(({ color, values }) => svg('path', { class: `line ${color}`, d: pathOf(values, (at) => x(times[at]), y) }))),
  ];
}

/** Neighbouring columns of one height make one bar. The least is still tall enough to see. */
function strip(percents, color) {
  let bars = '';
  for (let from = 0, to = 1; from < percents.length; from = to++) {
    while (percents[to] === percents[from]) to++;
    if (percents[from] > 0) bars += `M${from} 100v-${30 + 0.7 * percents[from]}H${to}V100z`;
  }
  return svg('svg', { class: `strip ${color}`, viewBox: `0 0 ${percents.length} 100`, preserveAspectRatio: 'none', 'aria-hidden': true },
    svg('path', { d: bars }));
}

/** Rows over one axis. Each lane is { label: an element, color, percents: how full each column is, aside }. */
export function laneChart({ lanes, from, to, width, format, asideHeading }) {
  const ticks = multiples(roundStep((to - from) / Math.max(2.5, width / 130)), from, to);
  const percentOf = (tick) => (100 * (tick - from)) / (to - from);
  return html('div', { class: 'lanes' },
    html('span'),
    svg('svg', { class: 'axis' }, ticks.filter((tick) => percentOf(tick) < 93).map((tick) => [
      svg('line', { class: 'grid', x1: `${percentOf(tick)}%`, x2: `${percentOf(tick)}%`, y1: 2, y2: 18 }),
      svg('text', { x: `${percentOf(tick)}%`, dx: 3, y: 12 }, format(tick)),
    ])),
    html('span', { class: 'aside' }, asideHeading),
    lanes.map(({ label, color, percents, aside }) => [label, strip(percents, color), html('span', { class: 'aside' }, aside)]));
}
