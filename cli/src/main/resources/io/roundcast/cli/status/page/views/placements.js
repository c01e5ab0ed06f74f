import { areaPath } from '../api.js';
import { figure, html, note, svg, table } from '../dom.js';
import { age, amount, count, counted, known, number, percent, size } from '../format.js';
import { cutShort, planView } from '../plans.js';

/** What each planner's value is, and how its bound reads. */
const VALUES = {
  caching: { label: 'Served a second', format: number, bound: 'no plan passes' },
  coded: { label: 'Collected in time', format: percent, bound: 'no plan passes' },
  staging: { label: 'Cost', format: amount, bound: 'no plan is below' },
  replicas: { label: 'Bill', format: number, bound: 'no plan is below' },
};
const FILES = { prefetch: 'prefetch.txt', evict: 'evict.txt', CSV: 'holdings.csv' };

function figures({ planner, header, hitRatio, pendingBytes, bill, sums, totals }) {
  const { label, format, bound } = VALUES[planner] ?? { label: 'Value', format: number, bound: 'the bound is' };
  return html('dl', { class: 'figures' },
    figure('Planner', planner, `${counted(totals.caches, 'cache')} online`),
    planner !== 'coded' && !bill && figure('Hit ratio', known(hitRatio, percent), hitRatio == null ? 'not known' : 'of requests, as planned'),
    figure(label, format(header.value), header.bound != null ? `${bound} ${format(header.bound)}` : bill && 'of this period so far'),
    bill && figure('QoS violations', count(bill.violations), `of ${counted(bill.requests, 'request')} in this period`),
    figure('Held', size(sums.usedBytes), `of ${size(sums.storageBytes)}, in ${counted(totals.holdings, 'holding')}`),
    figure('Pending', size(pendingBytes), 'put off by the budget'));
}

const meter = (share, color, text) => [
  html('p', { class: 'faint' }, text),
  svg('svg', { class: `meter ${color}`, 'aria-hidden': true }, svg('rect', { width: `${100 * Math.min(1, share)}%`, height: '100%' })),
];

function cacheList({ caches, away, sums, totals }, area) {
  const card = ({ cache, storageBytes, usedBytes, objects, load }) => html('div', {},
    html('p', {}, html('b', { class: 'name', title: cache }, cache), Object.entries(FILES).map(([label, file]) =>
      html('a', { href: areaPath(area, `caches/${encodeURIComponent(cache)}/${file}`), download: `${cache}-${file}` }, label))),
    meter(usedBytes / (storageBytes || 1), 'main', `${size(usedBytes)} of ${size(storageBytes)}, ${counted(objects, 'object')}`),
    load != null && meter(load, 'second', `${percent(load)} of its bandwidth`));
  return [
    html('h3', {}, 'Fill and load'),
    html('div', { class: 'caches' }, caches.map(card)),
    cutShort(caches.length, totals.caches, 'caches: the busiest'),
    sums.away > 0 && html('p', { class: 'warning' },
      `Away: ${away.join(', ')}${sums.away > away.length ? `, and ${count(sums.away - away.length)} more` : ''}.`),
  ];
}

function cells({ cache, object, bytes, firstSymbol, symbols }, planner) {
  const name = planner === 'replicas' && object === '*' ? 'the whole site' : object;
  return [
    [html('span', { title: name }, name), symbols != null && html('span', { class: 'faint' }, ` symbols ${firstSymbol}–${firstSymbol + symbols - 1}`)],
    cache,
    size(bytes),
  ];
}

const holdingList = ({ planner, holdings, totals }) => html('div', { class: 'holdings' },
  html('h3', {}, 'Top holdings'),
  holdings.length === 0 ? note('None.') : table(['Object', 'Cache', 'Size'], holdings.map((holding) => cells(holding, planner))),
  cutShort(holdings.length, totals.holdings, 'holdings: the most valuable'));

function changeList({ planner, lastChange }, now) {
  const heading = html('h3', {}, 'Last changes');
  if (!lastChange) return html('div', {}, heading, note('None since the service started.'));
  const { header, add, evict, addedBytes, totals } = lastChange;
  const rows = (holdings, word, color) => holdings.map((holding) => [...cells(holding, planner), html('span', { class: color }, word)]);
  return html('div', { class: 'changes' }, heading,
    table(['Object', 'Cache', 'Size', 'Change'], [...rows(add, 'add', 'second'), ...rows(evict, 'evict', 'third')]),
    note(`Plan ${count(header.version)}, ${age(Math.max(0, now - Date.parse(header.effectiveAt)) / 1000)} ago, added ${count(totals.add)} `,
      `(${size(addedBytes)}) and evicted ${count(totals.evict)}.`),
    cutShort(add.length + evict.length, totals.add + totals.evict, 'changes'));
}

/** A root is a site that feeds others and is not fed: the origin, or a replica beyond the excerpt. */
function replicaTree({ replicas, totals }, now) {
  const fed = replicas.filter(({ cache, parent }) => cache !== parent);
  const roots = new Set(replicas.map(({ parent }) => parent).filter((parent) => !fed.some(({ cache }) => cache === parent)));
  const branches = (sites) => sites.length > 0 && html('ul', { class: 'tree' }, sites.map(({ cache, readyAt }) => html('li', {}, cache,
    Date.parse(readyAt) > now && html('span', { class: 'third' }, ` serves in ${age((Date.parse(readyAt) - now) / 1000)}`),
    branches(fed.filter(({ parent }) => parent === cache)))));
  return [
    html('h3', {}, 'Which site feeds which'),
    branches([...roots].map((cache) => ({ cache }))) || note('No replica is open.'),
    cutShort(replicas.length, totals.replicas, 'replicas'),
  ];
}

const billList = ({ bill: { from, storage, updates, delivery, lastPeriod } }, now) => html('div', { class: 'bill' },
  html('h3', {}, 'Bill'),
  table(['For', 'Cost'], Object.entries({ Storage: storage, Updates: updates, Delivery: delivery }).map(([part, cost]) => [part, number(cost)])),
  note(`The period began ${age(Math.max(0, now - Date.parse(from)) / 1000)} ago.`, lastPeriod != null && ` The one before cost ${number(lastPeriod)}.`));

const accountList = ({ accounts, totals }) => html('div', { class: 'accounts' },
  html('h3', {}, 'Groups in this period'),
  table(['Group', 'Site', 'Sent', 'Violations'], accounts.map(({ group, cache, periodBytes, violations }) =>
    [group, cache ?? '–', size(periodBytes), count(violations)])),
  cutShort(accounts.length, totals.accounts, 'groups: those with the most violations'));

export default planView({
  topic: 'placements',
  title: 'Caches',
  unfed: 'No placement yet. List this area\'s caches under placement.caches, or add them with: roundcast send caches FILE',
  draw: ({ plan, now, place }) => [
    figures(plan),
    cacheList(plan, place.area),
    html('div', { class: 'columns' },
      plan.bill ? [html('div', {}, replicaTree(plan, now)), billList(plan, now), accountList(plan)] : holdingList(plan),
      changeList(plan, now)),
  ],
});
