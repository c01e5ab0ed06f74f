// Uses the status page of a running demo as an operator would: node check.js BASE_URL
import assert from 'node:assert/strict';
import { chromium } from 'playwright-core';

const HOSTILE = '/<script>alert(1)</script>.html';
const HOSTILE_IN_PLANS = '/%3Cscript%3Ealert(1)%3C/script%3E.html';
const { origin } = new URL(process.argv[2]);

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: ['--disable-gpu', '--disable-quic'] });
const page = await browser.newPage({ viewport: { width: 1200, height: 900 } });
page.setDefaultTimeout(60_000);

const field = page.getByRole('textbox', { name: 'Object' });
const shows = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();

async function step(title, check) {
  await check();
  console.log(`browser: ${title}`);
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
    for (const [paths, least] of [['#waits .line', 3], ['#input .line', 1], ['#lag .line', 1], ['#dead-letters .line', 1], ['#timeline .strip path', 8]]) {
      await page.waitForFunction(
        ([selector, wanted]) => [...document.querySelectorAll(selector)].filter((path) => path.getBBox().width > 0).length >= wanted,
        [paths, least]);
    }
  });

  await step('a name like a script tag is text, and a click on it is answered', async () => {
    // Rows change places as the demand moves, so the click is repeated if it met another.
    do await page.locator('#top-pages').getByRole('link', { name: HOSTILE, exact: true }).click();
    while ((await field.inputValue()) !== HOSTILE);
    await shows('#why .subject', HOSTILE);
    await shows('#why .verdict', /^It airs every [\d.]+ s because/);
    await shows('#timeline .marked', HOSTILE);
    assert.equal(await page.locator('script').count(), 1);
    if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT, fullPage: true });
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
    await page.locator('#input .faint').selectText();
    const selected = () => page.evaluate(() => String(getSelection()));
    const before = await selected();
    await refreshed();
    assert.match(before, /requests counted/);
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

  await step('it fits a phone, in the dark', async () => {
    const ground = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await ground();
    await page.emulateMedia({ colorScheme: 'dark' });
    assert.notEqual(await ground(), light);
    await page.setViewportSize({ width: 360, height: 740 });
    await page.waitForFunction(() => document.documentElement.scrollWidth <= innerWidth);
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
