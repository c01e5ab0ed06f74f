// The views, in the order of the page. docs/status.md says what a view is.
import deadLetters from './views/dead-letters.js';
import exported from './views/exports.js';
import headline from './views/headline.js';
import input from './views/input.js';
import lag from './views/lag.js';
import leftOut from './views/left-out.js';
import timeline from './views/timeline.js';
import topPages from './views/top-pages.js';
import waits from './views/waits.js';
import why from './views/why.js';

export default [headline, timeline, waits, topPages, why, input, lag, deadLetters, leftOut, exported];
