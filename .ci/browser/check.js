// Uses the status page of a running demo as an operator would: node check.js BASE_URL
import assert from 'node:assert/strict';
import { chromium } from 'playwright-core';

const HOSTILE = '/<script>alert(1)</script>.html';
const HOSTILE_IN_PLANS = '/%3Cscript%3Ealert(1)%3C/script%3E.html';
const { origin } = new URL(process.argv[2]);

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: ['--disable-gpu', '--disable-quic'] });
const password = process.env.ROUNDCAST_TOKEN;
const httpCredentials = password ? { username: 'operator', password } : undefined;
const page = await browser.newPage({ viewport: { width: 1200, height: 900 }, httpCredentials });
page.setDefaultTimeout(60_000);

const field = page.getByRole('textbox', { name: 'Object' });
const shows = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();

async function step(title, check) {
  await check();
  console.log(`browser: ${title}`);
}

async function open(tab) {
  await page.getByRole('navigation').getByRole('link', { name: tab }).click();
  await shows('nav [aria-current=page]', tab);
}

const draws = (selector, least) => page.waitForFunction(
  ([shapes, wanted]) => [...document.querySelectorAll(shapes)].filter((shape) => shape.getBBox().width > 0).length >= wanted,
  [selector, least]);

async function picture(name, part) {
  if (process.env.SCREENSHOTS) await page.locator(part).screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png` });
}

async function ask(text) {
  await field.fill(text);
  await field.press('Enter');
}

/** The second request for the overview goes out only once the first has been drawn. */
async function refreshed() {
  await page.waitForResponse(/overview/);
  await page.waitForResponse(/overview/);
}

const faults = [];
page.on('dialog', (dialog) => {
  faults.push(`a dialog: ${dialog.message()}`);
  dialog.dismiss();
});
page.on('pageerror', (error) => faults.push(`an exception: ${error.message}`));
page.on('console', (message) => {
  // A service that is starting answers 503, which the browser logs by itself.
  if (message.type() === 'error' && !message.text().includes('status of 503')) faults.push(`on the console: ${message.text()}`);
});
await page.route((url) => url.origin !== origin, (route) => {
  faults.push(`an outside request: ${route.request().url()}`);
  return route.abort();
});

try {
  await step('the page shows a plan, and its charts draw', async () => {
    await page.goto(origin);
    await shows('#headline .value', /\d\ss$/);
    await shows('#headline .value', /\d%$/);
    await draws('#waits .line', 3);
    await draws('#timeline .strip path', 8);
  });

  await step('a name like a script tag is text, and a click on it is answered', async () => {
    // Rows change places as the demand moves, so the click is repeated if it met another.
    do await page.locator('#top-pages').getByRole('link', { name: HOSTILE, exact: true }).click();
    while ((await field.inputValue()) !== HOSTILE);
    await shows('#why .subject', HOSTILE);
    await shows('#why .verdict', /^It airs every [\d.]+ s because/);
    await shows('#timeline .marked', HOSTILE);
    assert.equal(await page.locator('script').count(), 1);
    await picture('status', 'body');
  });

  await step('an object off air, a pasted URL and an encoded name are explained', async () => {
    await ask('/<img src=x onerror=alert(2)>');
    await shows('#why .verdict', 'It is off air because no request for it has counted as demand.');
    assert.equal(await page.locator('main img').count(), 0);
    await ask('https://news.example/assets/site.css?v=3');
    await shows('#why .verdict', /pages need it/);
    await ask(HOSTILE_IN_PLANS);
    await shows('#why .subject', HOSTILE);
  });

  await step('a refresh keeps what was typed and what was selected', async () => {
    await field.fill('/half-typed');
    await page.locator('#timeline p').selectText();
    const selected = () => page.evaluate(() => String(getSelection()));
    const before = await selected();
    await refreshed();
    assert.match(before, /of a cycle of/);
    assert.equal(await selected(), before);
    assert.equal(await field.inputValue(), '/half-typed');
    await page.evaluate(() => getSelection().empty());
  });

  await step('the time line zooms', async () => {
    await page.getByRole('button', { name: 'Whole cycle' }).click();
    await shows('#timeline p', /^([\d.,]+\ss) of a cycle of \1/);
    await page.getByRole('button', { name: 'Zoom in' }).click();
    await shows('#timeline p', /^([\d.,]+\ss) of a cycle of (?!\1)/);
  });

  await step('the service has a tab of its own', async () => {
    await open('Service');
    for (const view of ['input', 'lag', 'dead-letters']) await draws(`#${view} .line`, 1);
    assert.equal(await page.locator('#headline').isVisible(), false);
    await shows('#dead-letters', 'None, in any area.');
  });

  await step('transfers have a row for each channel, a slow station, and a reason where there is no slot', async () => {
    await open('Transfers');
    for (const shape of ['.window', '.bar.planned', '.bar.delivered']) await draws(`.gantt ${shape}`, 1);
    assert.deepEqual(await page.locator('.gantt .name').allTextContents(), ['depot · 0', 'depot · 1', 'hill', 'market']);
    await shows('#transfers .stations tr', /^hill1[5-9]\d\.\d%/);
    await shows('#transfers .unplaced tr', /<b>film<\/b>.*too-large/);
    assert.equal(await page.locator('#transfers b').count(), 0);
    await picture('transfers', '#transfers');
    await page.getByLabel('Ahead').selectOption('1 day');
    await shows('.gantt text', /^\d\d:\d\d$/);
  });

  await step('admission shows load against capacity and both decisions, also after a reload', async () => {
    await open('Admission');
    await page.reload();
    for (const shape of ['.mean', '.peak', '.latest']) await draws(`.load ${shape}`, 1);
    await shows('#admissions .legend', /Capacity 100\sM/);
    await shows('#admissions .figures', /Measured overflow[\d.]+%/);
    await shows('#admissions tr', /admitted.*\sM$/);
    await shows('#admissions tr', 'refused');
    await picture('admissions', '#admissions');
  });

  await step('caches show fill, load, holdings and changes, and link to their lists', async () => {
    await open('Caches');
    await draws('#placements .meter.main rect', 2);
    await draws('#placements .meter.second rect', 2);
    await shows('#placements .figures', /Hit ratio[\d.]+%/);
    await shows('#placements .holdings tr', '/assets/');
    await shows('#placements .changes tr', /add$/);
    await picture('placements', '#placements');
    const link = await page.getByRole('link', { name: 'prefetch' }).first().getAttribute('href');
    assert.match(await page.evaluate(async (path) => (await fetch(path)).text(), link), /^(https:\/\/news\.example\/\S*\n)+$/);
  });

  await step('the other planners show symbols, a mission\'s names as text, and the tree and bill', async () => {
    await page.getByLabel('Area').selectOption('promenade');
    await shows('#placements .holdings tr', /symbols \d+–\d+/);
    await picture('coded', '#placements');
    await page.getByLabel('Area').selectOption('survey');
    await shows('#placements .holdings tr', '<b>field notes</b>');
    await picture('staging', '#placements');
    await page.getByLabel('Area').selectOption('cloud');
    await shows('#placements .tree .tree', 'mumbai');
    await shows('#placements .bill tr', /Delivery[\d.]+/);
    await shows('#placements .figures', /QoS violations\d/);
    await picture('replicas', '#placements');
    await page.getByLabel('Area').selectOption('default');
  });

  await step('picks, helper channels and uplink slots are drawn, with names as text', async () => {
    const views = [['Interests', 'selections', 'weather'], ['Helpers', 'helper-channels', '<b>cooking</b>'], ['Uplink', 'slot-tables', 'field-1 → mast']];
    for (const [tab, view, text] of views) {
      await open(tab);
      await draws(`#${view} .strip rect`, 5);
      await shows(`#${view} .name`, text);
      await picture(view, `#${view}`);
    }
    await open('Caches');
  });

  await step('a planner that has published nothing says how to feed it', async () => {
    await page.route(/excerpt/, (route) => route.fulfill({ json: { now: new Date(), plan: null } }));
    await shows('#placements', 'roundcast send caches');
    await open('Admission');
    await shows('#admissions', 'roundcast send demands');
    await page.unroute(/excerpt/);
  });

  await step('a failed solve is shown as text, with or without a plan, until it clears', async () => {
    const problem = 'users: <b>too many</b>';
    const failing = (change) => async (route) => route.fulfill({ json: { ...(await (await route.fetch()).json()), ...change } });
    await page.route(/excerpt/, failing({ problem }));
    await shows('#admissions .alert', problem);
    await shows('#admissions .figures', 'Measured overflow');
    await page.route(/excerpt/, failing({ problem, plan: null }));
    await shows('#admissions', 'No plan can be made until the problem is mended.');
    await page.unroute(/excerpt/);
    await page.locator('#admissions .alert').waitFor({ state: 'detached' });
    await page.route(/overview/, failing({ problems: { admission: problem } }));
    await open('Carousel');
    await shows('#headline .alert', `Problem in the admission pipeline: ${problem}`);
    await page.unroute(/overview/);
    await page.locator('#headline .alert', { hasText: problem }).waitFor({ state: 'detached' });
  });

  await step('it fits a phone, in the dark', async () => {
    const ground = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await ground();
    await page.emulateMedia({ colorScheme: 'dark' });
    assert.notEqual(await ground(), light);
    await page.setViewportSize({ width: 360, height: 740 });
    for (const tab of await page.locator('nav a').allTextContents()) {
      await open(tab);
      await page.waitForResponse(/overview/);
      await page.waitForFunction(() => document.documentElement.scrollWidth <= innerWidth);
      await picture(`phone-${tab}`, 'body');
    }
  });

  await step('no dialog, console error or outside request', () => assert.deepEqual(faults, []));

  await step('it says when the service is away, and recovers', async () => {
    await page.context().setOffline(true);
    await shows('#notice', 'The service does not answer');
    await page.context().setOffline(false);
    await page.locator('#notice').waitFor({ state: 'hidden' });
  });
} catch (failure) {
  console.error(faults.join('\n'));
  throw failure;
} finally {
  await browser.close();
}
