import { lineChart } from '../charts.js';
import { seconds } from '../format.js';

const figure = (key) => ({ outlook }) => (outlook?.coverage > 0 ? outlook[key] : null);

export default {
  id: 'waits',
  title: 'Mean wait, in seconds',
  layout: 'half',
  draw: ({ history, width }) => lineChart({
    samples: history.samples,
    series: [
      { label: 'Plan', color: 'main', value: figure('meanWaitSeconds') },
      { label: 'Bound', color: 'second', value: figure('boundSeconds') },
      { label: 'Flat', color: 'third', value: figure('flatWaitSeconds') },
    ],
    format: seconds,
    width,
    height: 220,
  }),
};
