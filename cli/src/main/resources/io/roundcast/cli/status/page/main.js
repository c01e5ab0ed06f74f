// Lays the views out, and keeps those of the open tab current.
import { Refusal, areaPath, get } from './api.js';
import { holdsSelection, html, show } from './dom.js';
import { clock } from './format.js';
import { fragment, go, place } from './place.js';
import tabs from './views.js';

const REFRESH_MILLIS = 2000;

const main = document.querySelector('main');
const [areas, spans, notice] = ['area', 'span', 'notice'].map((id) => document.getElementById(id));

const panelsByTab = new Map(await Promise.all(Object.entries(tabs).map(async ([tab, names]) =>
  [tab, (await Promise.all(names.map((name) => import(`./views/${name}.js`)))).map((module) => panelOf(module.default))])));
main.append(...[...panelsByTab.values()].flat().map(({ section }) => section));

function panelOf(view) {
  const body = html('div');
  const heading = view.title && html('div', { class: 'heading' }, html('h2', {}, view.title), view.controls?.(refresh));
  return { view, body, section: html('section', { id: view.id, class: view.layout ?? '' }, heading, body) };
}

const openTab = () => (panelsByTab.has(place().tab) ? place().tab : Object.keys(tabs)[0]);

let timer;
let latestRound = 0;
let lastHeard = null;

/** A round that the clock began leaves selected text alone; one that the user began redraws all. */
async function refresh({ byClock = false } = {}) {
  clearTimeout(timer);
  const round = ++latestRound;
  const isLatest = () => round === latestRound;
  try {
    if (!(byClock && document.hidden)) await draw(isLatest, byClock);
  } catch (fault) {
    if (isLatest()) report(fault);
  }
  if (isLatest()) timer = setTimeout(refresh, REFRESH_MILLIS, { byClock: true });
}

async function draw(isLatest, byClock) {
  const chosen = place();
  // A service that has been away may come back with other areas.
  if (areas.length === 0 || !notice.hidden) {
    show(areas, (await get('api/area-names')).map((name) => html('option', {}, name)));
    showChoices();
  }
  const asked = new Map();
  const ask = (route, parameters) => {
    const path = areaPath(chosen.area, route, parameters);
    if (!asked.has(path)) asked.set(path, get(path));
    return asked.get(path);
  };
  const [overview, history] = await Promise.all([ask('overview'), ask('history', { span: chosen.span })]);
  main.hidden = false;
  await Promise.all(panelsByTab.get(openTab()).map(async ({ view, body }) => {
    const content = await view.draw({ place: chosen, overview, history, ask, width: body.clientWidth });
    if (isLatest() && !(byClock && holdsSelection(body))) show(body, content);
  }));
  if (!isLatest()) return;
  lastHeard = Date.now();
  notice.hidden = true;
  main.classList.remove('stale');
}

function report(fault) {
  const cause = fault instanceof Refusal ? `The service says: ${fault.message}.` : 'The service does not answer. This page keeps trying.';
  show(notice, lastHeard ? `${cause} The figures below are from ${clock(lastHeard)}.` : cause);
  notice.hidden = false;
  main.classList.add('stale');
}

function showChoices() {
  const { area, span } = place();
  areas.value = area;
  spans.value = span;
  show(document.querySelector('nav'), Object.keys(tabs).map((tab) =>
    html('a', { href: fragment({ tab }), 'aria-current': tab === openTab() && 'page' }, tab)));
  panelsByTab.forEach((panels, tab) => panels.forEach(({ section }) => { section.hidden = tab !== openTab(); }));
  document.title = `${area} · Roundcast`;
}

areas.addEventListener('change', () => go({ area: areas.value }));
spans.addEventListener('change', () => go({ span: spans.value }));
addEventListener('hashchange', () => {
  showChoices();
  refresh();
});
addEventListener('resize', () => {
  clearTimeout(timer);
  timer = setTimeout(refresh, 150, { byClock: true });
});
document.addEventListener('visibilitychange', () => refresh({ byClock: true }));
refresh();
