import { html, note, table } from '../dom.js';
import { percent, seconds } from '../format.js';
import { nameLink } from '../place.js';

const wait = ({ meanWaitSeconds }) =>
  (meanWaitSeconds == null ? html('span', { class: 'warning' }, 'not covered') : seconds(meanWaitSeconds));

export default {
  id: 'top-pages',
  title: 'Top pages',
  layout: 'half tall',
  draw: ({ overview: { topPages } }) => (topPages.length === 0
    ? note('No page views yet.')
    : table(['Page', 'Views', 'Mean wait'], topPages.map((page) => [nameLink(page), percent(page.share), wait(page)]))),
};
