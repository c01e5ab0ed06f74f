import { lineChart } from '../charts.js';
import { note } from '../dom.js';
import { counted } from '../format.js';

export default {
  id: 'input',
  title: 'Input rate',
  layout: 'third-width',
  draw: ({ overview, history, width }) => [
    lineChart({
      samples: history.samples,
      series: [{ label: 'Requests a second', color: 'main', value: (sample) => sample.requestsPerSecond }],
      width,
    }),
    note(`${counted(overview.requests, 'request')} counted in this area.`),
  ],
};
