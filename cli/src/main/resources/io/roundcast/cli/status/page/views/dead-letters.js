import { lineChart } from '../charts.js';
import { html, note, table } from '../dom.js';
import { count } from '../format.js';

function draw({ history, width }) {
  const reasons = Object.entries(history.deadLetters).filter(([, letters]) => letters > 0);
  return [
    lineChart({
      samples: history.samples,
      series: [{ label: 'Since the start', color: reasons.length > 0 ? 'third' : 'main', value: (sample) => sample.deadLetters }],
      whole: true,
      width,
    }),
    reasons.length === 0 ? note('None, in any area.') : [
      table(['Reason', 'All areas'], reasons.map(([reason, letters]) => [reason, count(letters)])),
      note('Read them with ', html('code', {}, 'roundcast tail dead-letters'), '.'),
    ],
  ];
}

export default { id: 'dead-letters', title: 'Dead letters', layout: 'third-width', draw };
