// Bars over the time of day.
import { clockTicks } from './charts.js';
import { html, svg } from './dom.js';

const ROW = 26;
const AXIS = 20;

/** Each state has a shape of its own, so that colour is not needed to tell them apart. */
function bar(state, x, width, top, title) {
  const low = state === 'delivered' || state === 'sent';
  const [y, height] = low ? [top + 9, 8] : [top + 5, 16];
  return svg('g', { class: `bar ${state}` },
    title && svg('title', {}, title),
    svg('rect', { x, y, width, height }),
    state === 'failed' && svg('path', { d: `M${x} ${y}l${width} ${height}m0 ${-height}l${-width} ${height}` }));
}

const key = (shape, label) => html('span', { class: 'key' }, svg('svg', { width: 20, height: ROW, 'aria-hidden': true }, shape), label);

export const ganttLegend = (states) => html('p', { class: 'legend' },
  states.map((state) => key(bar(state, 1, 18, 0), state)),
  key(svg('rect', { class: 'window', y: 1, width: 20, height: ROW - 2 }), 'window'));

/** Each row is { label, windows: [{ from, to }], bars: [{ from, to, state, title }] }. Times are in milliseconds. */
export function ganttChart({ rows, from, to, now, width }) {
  const labelWidth = Math.min(150, Math.floor(width / 4.5));
  const plotWidth = width - labelWidth;
  const height = AXIS + ROW * rows.length;
  const x = (time) => Math.round((Math.min(to, Math.max(from, time)) - from) / (to - from) * (plotWidth - 2)) + 0.5;
  const inView = (span) => span.to > from && span.from < to;
  const draw = ({ windows, bars }, top) => [
    svg('line', { class: 'grid', x1: 0, x2: plotWidth, y1: top, y2: top }),
    windows.filter(inView).map((span) =>
      svg('rect', { class: 'window', x: x(span.from), width: x(span.to) - x(span.from), y: top + 1, height: ROW - 2 })),
    bars.filter(inView).map((span) => bar(span.state, x(span.from) + 1, Math.max(1, x(span.to) - x(span.from) - 3), top, span.title)),
  ];
  return html('div', { class: 'gantt' },
    html('div', { class: 'rows' }, rows.map(({ label }) => html('div', { class: 'name', title: label }, label))),
    svg('svg', { width: plotWidth, height, role: 'img', 'aria-label': 'Transfers over time, by station and channel' },
      clockTicks(from / 1000, to / 1000, plotWidth)
        .filter(({ time }) => x(time * 1000) > 24 && x(time * 1000) < plotWidth - 24 && Math.abs(x(time * 1000) - x(now)) > 42)
        .map(({ time, text }) => [
          svg('line', { class: 'grid', x1: x(time * 1000), x2: x(time * 1000), y1: AXIS - 4, y2: height }),
          svg('text', { x: x(time * 1000), y: 12, 'text-anchor': 'middle' }, text),
        ]),
      rows.map((row, at) => svg('g', {}, draw(row, AXIS + ROW * at))),
      svg('line', { class: 'now', x1: x(now), x2: x(now), y1: AXIS - 4, y2: height }),
      svg('text', { class: 'now', x: x(now), y: 12, 'text-anchor': 'middle' }, 'now')));
}
