import { barLegend, barList } from '../bars.js';
import { figure, html } from '../dom.js';
import { age, count, number } from '../format.js';
import { cutShort, planView } from '../plans.js';

const channels = (plan) => barList(plan.channels.map(({ channel, subscribers, helpers, seconds }) => ({
  label: channel,
  parts: [
    { from: 0, to: subscribers, color: 'main', title: `${count(subscribers)} subscribe` },
    { from: subscribers, to: subscribers + helpers, color: 'third', title: `${count(helpers)} help` },
  ],
  aside: `${count(subscribers)} + ${count(helpers)}, in ${age(seconds)}`,
})), plan.population, 'The devices that carry each channel');

export default planView({
  topic: 'helper-channels',
  title: 'Helper channels',
  unfed: "No helpers yet. Give this area a 'helpers' section, then send devices with: roundcast send devices FILE",
  draw: ({ plan }) => [
    html('dl', { class: 'figures' },
      figure('Time to spread', age(plan.header.value), plan.header.bound != null && `no plan beats ${age(plan.header.bound)}`),
      figure('Helping', count(plan.totals.devices), `of ${count(plan.population)} devices`),
      figure('Meetings', number(plan.meetingsPerHour), `an hour for each device, ${plan.learned ? 'as learned' : 'as configured'}`),
      figure('Last change', count(plan.changed), 'pairs of device and channel')),
    barLegend([['main', 'Subscribers'], ['third', 'Helpers; the whole width is every device']]),
    channels(plan),
    cutShort(plan.channels.length, plan.totals.channels, 'channels: the most wanted'),
  ],
});
