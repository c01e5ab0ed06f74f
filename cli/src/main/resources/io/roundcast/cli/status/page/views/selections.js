import { barLegend, barList } from '../bars.js';
import { figure, html, note } from '../dom.js';
import { count, number, percent } from '../format.js';
import { cutShort, planView } from '../plans.js';

/** Each bar starts where the one above ends, so the last one ends at the whole reward. */
function picks(plan) {
  let reward = 0;
  return barList(plan.picks.map((pick) => ({
    label: pick.item ?? `(${pick.at.map(number).join(', ')})`,
    parts: [{ from: reward, to: (reward += pick.reward), color: 'main' }],
    aside: `+${percent(pick.reward / (plan.weight || 1))}`,
  })), plan.weight, 'The reward that each pick adds');
}

export default planView({
  topic: 'selections',
  title: 'What to air',
  unfed: "No selection yet. Give this area an 'interests' section, then send listeners with: roundcast send interests FILE",
  draw: ({ plan }) => [
    html('dl', { class: 'figures' },
      figure('Reward', number(plan.header.value), plan.header.bound != null && `no selection passes ${number(plan.header.bound)}`),
      figure('Satisfaction', percent(plan.header.value / (plan.weight || 1)), 'of what all listeners could give'),
      figure('Listeners', count(plan.listeners)),
      figure('Picks', count(plan.totals.picks), plan.items > 0 ? `of ${count(plan.items)} in the catalog` : 'places; there is no catalog')),
    plan.picks.length === 0
      ? note('Nothing is picked.')
      : [barLegend([['main', 'What each pick adds; the whole width is every listener satisfied']]), picks(plan)],
    cutShort(plan.picks.length, plan.totals.picks, 'picks'),
  ],
});
