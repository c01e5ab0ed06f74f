// A list of names, each with a bar.
import { html, svg } from './dom.js';

/** Each row is { label, parts: [{ from, to, color }], aside }, on a scale from 0 to `most`. */
export const barList = (rows, most, description) =>
  html('div', { class: 'lanes bars', role: 'group', 'aria-label': description }, rows.map(({ label, parts, aside }) => [
    html('div', { class: 'name', title: label }, label),
    svg('svg', { class: 'strip', viewBox: `0 0 ${most || 1} 1`, preserveAspectRatio: 'none', 'aria-hidden': true },
      parts.map(({ from, to, color, title }) =>
        svg('rect', { class: color, fill: 'currentColor', x: from, width: to - from, height: 1 }, title && svg('title', {}, title)))),
    html('div', { class: 'aside' }, aside),
  ]));

export const barLegend = (entries) =>
  html('p', { class: 'legend' }, entries.map(([color, label]) => html('span', { class: color }, `■ ${label}`)));
