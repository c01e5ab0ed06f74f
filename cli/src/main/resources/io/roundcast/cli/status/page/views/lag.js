import { lineChart } from '../charts.js';
import { note } from '../dom.js';

export default {
  id: 'lag',
  title: 'Lag',
  layout: 'third-width',
  draw: ({ history, width }) => [
    lineChart({
      samples: history.samples,
      series: [{ label: 'Records waiting', color: 'main', value: (sample) => sample.lagRecords }],
      whole: true,
      width,
    }),
    note('For this instance, over all areas.'),
  ],
};
