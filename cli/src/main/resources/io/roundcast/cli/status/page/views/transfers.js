import { figure, html, note, table } from '../dom.js';
import { clock, compact, count, number, percent } from '../format.js';
import { ganttChart, ganttLegend } from '../gantt.js';
import { cutShort, planView, sum, tally } from '../plans.js';

const STATES = ['planned', 'fixed', 'sent', 'delivered', 'failed'];
const AHEAD_SECONDS = { 'to the last transfer': 0, '1 minute': 60, '10 minutes': 600, '1 hour': 3600, '1 day': 86400 };
const LEAST_AHEAD_MILLIS = 30_000;
const PAST_SHARE = 0.4;

/** Beyond so many channels of a station, only those in use get a row. */
const ROWS_OF_IDLE_CHANNELS = 4;

let aheadSeconds = 0;

function controls(refresh) {
  const choice = html('select', {}, Object.entries(AHEAD_SECONDS).map(([label, value]) => html('option', { value }, label)));
  choice.addEventListener('change', () => {
    aheadSeconds = Number(choice.value);
    refresh();
  });
  return html('label', { class: 'faint' }, 'Ahead ', choice);
}

function barOf({ object, delivery, client, bytes, state, start, end }) {
  const [from, to] = [Date.parse(start), Date.parse(end)];
  return { from, to, state, title: `${object || delivery} to ${client}: ${compact(bytes / 1e6)} MB, ${clock(from)} to ${clock(to)}, ${state}` };
}

function rowsOf({ station, channels }, transfers) {
  const own = transfers.filter((transfer) => transfer.station === station);
  const shown = new Set([...Array(Math.min(channels, ROWS_OF_IDLE_CHANNELS)).keys(), ...own.map(({ channel }) => channel)]);
  return [...shown].sort((one, other) => one - other).map((channel) => {
    const here = own.filter((transfer) => transfer.channel === channel);
    const windows = new Map(here.map((it) => [it.window, { from: Date.parse(it.windowFrom), to: Date.parse(it.windowTo) }]));
    return { label: channels > 1 ? `${station} · ${channel}` : station, windows: [...windows.values()], bars: here.map(barOf) };
  });
}

function chart({ stations, transfers, totals }, now, width) {
  if (transfers.length === 0) return note('No transfer is planned.');
  const ahead = aheadSeconds * 1000 || Math.max(LEAST_AHEAD_MILLIS, ...transfers.map(({ end }) => 1.02 * (Date.parse(end) - now)));
  const rows = stations.flatMap((station) => rowsOf(station, transfers));
  return [
    ganttLegend(STATES),
    ganttChart({ rows, from: now - PAST_SHARE * ahead, to: now + ahead, now, width }),
    cutShort(transfers.length, totals.transfers, 'transfers: those around now, at the stations that send next'),
  ];
}

function figures({ header, states, totals, reasons, windows, moved, gain }) {
  const of = (...wanted) => count(sum(wanted.map((state) => states[state] ?? 0)));
  return html('dl', { class: 'figures' },
    figure('Reserved', of('planned', 'fixed'), `${of('fixed')} fixed; ${count(windows)} windows open or to come`),
    figure('Ended lately', of('sent', 'delivered', 'failed'), `${of('delivered')} delivered, ${of('failed')} failed`),
    figure('No slot', count(totals.unplaced), tally(reasons)),
    figure('Weight', number(header.value), header.bound != null && `no plan passes ${number(header.bound)}`),
    figure('Moved', count(moved), moved > 0 ? `by this plan, to gain ${number(gain)}` : 'by this plan'));
}

const unplacedList = ({ unplaced, totals }) => [
  html('h3', {}, 'Deliveries with no slot'),
  unplaced.length === 0 ? note('None.') : table(['Delivery', 'Reason', 'Weight'], unplaced.map(({ delivery, client, reason, detail, weight }) =>
    [[`${delivery} to ${client}`, html('div', { class: 'detail' }, detail)], reason, number(weight)])),
  cutShort(unplaced.length, totals.unplaced, 'deliveries: the weightiest'),
];

const stationList = ({ stations, totals }) => [
  html('h3', {}, 'Stations'),
  table(['Station', 'Channels', 'Rate', 'Reports'], stations.map(({ station, channels, rateShare, reports }) =>
    [station, count(channels), percent(rateShare), reports.toFixed(1)])),
  note('The rate is estimated, as a share of the announced one. Reports are weighted by age.'),
  cutShort(stations.length, totals.stations, 'stations'),
];

export default planView({
  topic: 'transfers',
  title: 'Transfers',
  unfed: 'No transfer schedule yet. Send this area windows and deliveries with: roundcast send contacts FILE',
  controls,
  draw: ({ plan, now, width }) => [
    figures(plan),
    chart(plan, now, width),
    html('div', { class: 'columns' }, html('div', { class: 'unplaced' }, unplacedList(plan)), html('div', { class: 'stations' }, stationList(plan))),
  ],
});
