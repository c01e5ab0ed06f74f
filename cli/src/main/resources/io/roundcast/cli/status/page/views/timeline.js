import { laneChart } from '../charts.js';
import { html, note } from '../dom.js';
import { counted, seconds } from '../format.js';
import { nameLink } from '../place.js';

const COLORS = { pin: 'third', page: 'main', part: 'second', asked: 'main', others: 'faint', idle: 'faint' };
const UNNAMED = { others: 'all other objects', idle: 'idle' };
const LEAST_SECONDS = 0.01;

/** Each move gives the next stretch from the one that is shown. */
const MOVES = [
  { sign: '‹', title: 'Earlier', next: (at) => [at.fromSeconds - at.seconds / 2, at.seconds] },
  { sign: '›', title: 'Later', next: (at) => [at.fromSeconds + at.seconds / 2, at.seconds] },
  { sign: '+', title: 'Zoom in', next: (at) => [at.fromSeconds, Math.max(LEAST_SECONDS, at.seconds / 2)] },
  { sign: '−', title: 'Zoom out', next: (at) => [at.fromSeconds, at.seconds * 2] },
  { sign: 'Whole', title: 'Whole cycle', next: () => [0, 1e9] },
];

let shown = null;
let stretch = {};

function controls(refresh) {
  return html('div', { class: 'controls' }, MOVES.map(({ sign, title, next }) => {
    const button = html('button', { type: 'button', title, 'aria-label': title }, sign);
    button.addEventListener('click', () => {
      if (!shown) return;
      const [from, length] = next(shown);
      stretch = { area: shown.area, from: Math.max(0, from).toFixed(4), seconds: length.toFixed(4) };
      refresh();
    });
    return button;
  }));
}

function laneOf(lane, asked) {
  const classes = `${COLORS[lane.kind]} ${lane.kind === 'part' ? 'indented' : ''} ${lane.name === asked ? 'marked' : ''}`;
  return {
    label: lane.name ? nameLink(lane, classes) : html('span', { class: 'name faint' }, UNNAMED[lane.kind]),
    color: COLORS[lane.kind],
    percents: lane.percents,
    aside: lane.name && seconds(lane.meanGapSeconds),
  };
}

async function draw({ place, overview, ask, width }) {
  if (!overview.plan) return note('No plan yet.');
  if (stretch.area !== place.area) stretch = {};
  const asked = place.why && (await ask('why', { name: place.why }).catch(() => null))?.name;
  const timeline = await ask('timeline', { from: stretch.from, seconds: stretch.seconds, name: asked });
  if (timeline.runs === 0) return note('The plan is empty: nothing is on air.');
  shown = { ...timeline, area: place.area };
  const lanes = timeline.lanes.filter((lane) => lane.name || lane.percents.some((percent) => percent > 0));
  return [
    laneChart({
      lanes: lanes.map((lane) => laneOf(lane, asked)),
      from: timeline.fromSeconds,
      to: timeline.fromSeconds + timeline.seconds,
      width,
      format: (tick) => `${Number(tick.toFixed(4)).toLocaleString('en')} s`,
      asideHeading: 'every',
    }),
    note(`${seconds(timeline.seconds)} of a cycle of ${seconds(timeline.cycleSeconds)} and ${counted(timeline.runs, 'run')}: `,
      lanes.some((lane) => lane.kind === 'pin') && [html('span', { class: 'third' }, 'pins'), ', '],
      'the most viewed ', html('span', { class: 'main' }, 'pages'), ' and their ', html('span', { class: 'second' }, 'parts'), '.'),
  ];
}

export default { id: 'timeline', title: 'The cycle', controls, draw };
