import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { counting } from '../server/writes.js';
import { launchBrowser, skip } from '../support/browser.js';
import { copies, DIFFERENT, useTwoSides } from '../support/two-sides.js';

describe('the status page', { skip }, () => {
  const sides = useTwoSides();
  const { here, cluster, index } = sides;

  test('shows the share that runs here, and the difference of a pipeline that was handed back', async (t) => {
    const markup = '<img src=x>';
    await cluster.put('alike', counting('alike'));
    await cluster.put(encodeURIComponent(markup), counting('differing', DIFFERENT));
    await here.write(await index('alike', { default_pipeline: 'alike' }), copies(300));
    await here.write(await index('differing', { default_pipeline: markup }), copies(100, { differs: true }));

    const browser = await launchBrowser();
    t.after(() => browser.close());
    const page = await browser.newPage();
    const trouble = [];
    page.on('pageerror', (error) => trouble.push(error.message));
    page.on('console', (message) => message.type() === 'error' && trouble.push(message.text()));
    await page.goto(`${sides.server.url}/_headrace/status.html`);
    await page.getByText('75% of documents run here').waitFor();
    const [handedBack, difference, moved] = await page.locator('#pipelines > tr').allInnerTexts();
    assert.match(handedBack, /^<img src=x>\s+the cluster\s+on the cluster\s+it was handed back.*\s0\s+100\s+100$/);
    assert.match(difference, /side\s+"here"\s+"cluster"/);
    assert.match(moved, /^alike\s+the cluster\s+here\s/);

    await page.getByRole('searchbox').fill('ALIKE');
    assert.equal(await page.locator('#pipelines > tr').count(), 1);
    assert.deepEqual(trouble, []);
  });
});
