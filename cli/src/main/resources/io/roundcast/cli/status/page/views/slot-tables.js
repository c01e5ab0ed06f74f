import { barLegend, barList } from '../bars.js';
import { figure, html, note } from '../dom.js';
import { count, counted, number, seconds } from '../format.js';
import { cutShort, planView } from '../plans.js';

const COLORS = ['main', 'third', 'second', 'faint'];

function slots(plan) {
  const classes = [...new Set(plan.sends.map((send) => send.dataClass))].sort();
  const colorOf = (dataClass) => COLORS[Math.min(COLORS.length - 1, classes.indexOf(dataClass))];
  const byNode = new Map();
  for (const send of plan.sends) byNode.set(send.node, [...(byNode.get(send.node) ?? []), send]);
  const rows = [...byNode].sort(([one], [other]) => one.localeCompare(other, 'en', { numeric: true })).map(([node, sends]) => ({
    label: `${node} → ${sends[0].parent}`,
    parts: sends.map(({ slot, dataClass }) =>
      ({ from: slot + 0.04, to: slot + 0.96, color: colorOf(dataClass), title: `slot ${slot}: ${dataClass}` })),
    aside: counted(sends.length, 'send'),
  }));
  const named = (dataClass, at) => (at === COLORS.length - 1 && classes.length > COLORS.length ? 'other classes' : dataClass);
  return [
    barLegend(classes.slice(0, COLORS.length).map((dataClass, at) => [COLORS[at], named(dataClass, at)])),
    barList(rows, plan.slots, 'The slots in which each node sends'),
    note(`Slots run from left to right, 0 to ${count(plan.slots - 1)}.`),
    cutShort(plan.sends.length, plan.totals.sends, 'sends: those of the busiest nodes'),
  ];
}

export default planView({
  topic: 'slot-tables',
  title: 'Uplink slots',
  unfed: "No slot table yet. Give this area a 'gather' section, then send nodes and readings with: roundcast send sensors FILE",
  draw: ({ plan }) => [
    html('dl', { class: 'figures' },
      figure(plan.periodic ? 'Period' : 'One round', counted(plan.slots, 'slot'),
        [seconds(plan.slots * plan.slotSeconds), plan.periodic && plan.header.bound != null && `; none is under ${count(plan.header.bound)}`]),
      !plan.periodic && figure('Weight in time', number(plan.header.value), plan.header.bound != null && `no table passes ${number(plan.header.bound)}`),
      figure('Nodes', count(plan.nodes), `${count(plan.totals.unreached)} more have no way to the sink`, plan.totals.unreached > 0),
      figure('Readings', count(plan.readings), `${count(plan.totals.unserved)} not served`, plan.totals.unserved > 0)),
    plan.sends.length === 0 ? note('No node has anything to send.') : slots(plan),
    plan.unreached.map(({ node, detail }) => html('p', { class: 'warning' }, `${node}: ${detail}`)),
    plan.unserved.length > 0 && note(`Not served: ${plan.unserved.join(', ')}${plan.unserved.length < plan.totals.unserved ? ', …' : ''}`),
  ],
});
