import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { unzipSync } from 'fflate';
import { launchBrowser, skip } from '../support/browser.js';
import { eventually, runCommand, startServer, temporaryFolder } from '../support/server.js';

let server;
before(async () => {
  server = await startServer();
});
after(() => server.stop());

describe('in Chromium', { skip }, () => {
  let browser;
  before(async () => {
    browser = await launchBrowser();
  });
  after(() => browser.close());

  /** The test fails on any script error, breach of the security policy or request to another host. */
  async function openPage(t) {
    const page = await browser.newPage();
    const trouble = [];
    page.on('pageerror', (error) => trouble.push(error.message));
    // Chromium's own editing adds style attributes, which the policy rightly blocks.
    page.on(
      'console',
      (message) =>
        /Policy|Trusted/.test(message.text()) && !/inline style/.test(message.text()) && trouble.push(message.text()),
    );
    page.on('request', (request) => request.url().startsWith(server.url) || trouble.push(request.url()));
    t.after(async () => {
      await page.close();
      assert.deepEqual(trouble, []);
    });
    await page.goto(`${server.url}/_headrace`);
    await page.locator('.step').first().waitFor();
    const layout = await page
      .locator('.cm-scroller')
      .first()
      .evaluate((node) => getComputedStyle(node).display);
    assert.equal(layout, 'flex', "the editor's style sheet is let in");
    const shows = (selector, expected) =>
      eventually(async () => {
        const text = await page.locator(selector).first().innerText();
        if (expected instanceof RegExp) assert.match(text, expected);
        else assert.ok(text.includes(expected), `${selector} shows ${text}`);
      });
    const write = async (label, text) => {
      await page.getByRole('textbox', { name: label, exact: true }).press('ControlOrMeta+a');
      await page.keyboard.insertText(text);
    };
    const click = (name) => page.getByRole('button', { name }).click();
    const complete = async (typed, offered) => {
      await page.keyboard.type(typed);
      await shows('[role=option][aria-selected]', offered);
      // CodeMirror takes no key in the first moments of showing its list.
      await page.waitForTimeout(200);
      await page.keyboard.press('Enter');
    };
    return { page, shows, write, click, complete };
  }

  test('the example shows its handled failure, folds an idle step, and its totals lead to the samples', async (t) => {
    const { page, shows, click } = await openPage(t);
    assert.deepEqual(await page.locator('.handled .stopped').allInnerTexts(), ['%{INT:order:long}', 'latest/pay']);
    await shows('#result', 'A failure was handled');
    await shows(
      '#totals',
      /4 samples.*1 failed.*1 with a handled failure.*1 dropped.*1 passed.*1 at grok path \(line 14\)/s,
    );
    await shows('.folded', '1 step changed nothing: drop');
    assert.equal(await page.locator('.idle').isVisible(), false);
    await page.getByRole('button', { name: 'Next sample' }).press('Enter');
    await shows('#result', '"order": 1042');
    await click('1 dropped');
    await shows('#result', 'dropped');
  });

  test('a failure far down is counted and scrolled to, among the samples and the steps', async (t) => {
    const { page, shows, write, click } = await openPage(t);
    const sets = Array.from({ length: 30 }, (_, n) => ({ set: { field: `f${n}`, value: n } }));
    const convert = { field: 'message', type: 'long', on_failure: [sets[0]] };
    await write('Pipeline', JSON.stringify({ processors: [...sets, { convert }] }));
    await write('Samples', `${'1\n'.repeat(110)}odd\n${'1\n'.repeat(30)}`);
    await shows('#totals', '141 samples');
    await click('1 with a handled failure');
    await shows('#followed', 'line 111');
    const isInView = (node) =>
      new Promise((tell) => new IntersectionObserver(([seen]) => tell(seen.isIntersecting)).observe(node));
    for (const selector of ['.step.handled', '.signs .warning'])
      assert.ok(await page.locator(selector).evaluate(isInView), selector);
  });

  test('a pattern alone is completed, colours its captures, and becomes a pipeline', async (t) => {
    const { page, shows, write, click, complete } = await openPage(t);
    await page.getByRole('radio', { name: 'Grok' }).check();
    await write('Samples', 'OPS-1 boom\n  at a\nOPS-2 fine');
    await write('Pattern', 'OPS-\\\\d');
    await shows('#pattern-fault', 'backslashes are doubled');
    await write('Pattern', '%{TICKET:ticket} ');
    await shows('#pattern-fault', /^Unable to find pattern \[TICKET\]/);
    await page.getByText('Named patterns of your own').click();
    await write('Named patterns', 'TICKET [A-Z]+-\\d+');
    await page.getByRole('textbox', { name: 'Pattern', exact: true }).press('End');
    await complete('%{GREEDYD', 'GREEDYDATA');
    await page.keyboard.type(':text}');
    await shows('#patterns-editor .cm-content', /^%\{TICKET:ticket\} %\{GREEDYDATA:text\}$/);
    await page.getByLabel('Multiline').fill('^OPS');
    await shows('#totals', /2 samples.*1 with lines left behind/s);
    assert.deepEqual(await page.locator('.samples [title=text]').allInnerTexts(), ['boom', 'fine']);
    const colourOf = (selector) =>
      page
        .locator(selector)
        .first()
        .evaluate((node) => getComputedStyle(node).color);
    assert.equal(await colourOf('.samples [title=ticket]'), await colourOf('.patterns .capture'));
    assert.notEqual(await colourOf('.samples [title=ticket]'), await colourOf('.samples [title=text]'));
    await click('left behind');
    await shows('#result', '(?m)');
    await click('Make it a pipeline');
    await shows('#pipeline-editor', '"pattern_definitions"');
    await shows('#result', '"ticket": "OPS-1"');
  });

  test('a pipeline, or only a pattern, is suggested for a log with a stack trace', async (t) => {
    const { page, shows, write, click } = await openPage(t);
    const log = '2026-03-14 09:26:53 INFO up\n2026-03-14 09:26:54 ERROR down\n\tat a.B.c(B.java:1)';
    await write('Samples', log);
    await click('Suggest a pipeline');
    await shows('#notice', /2 of 2 events parsed.*read as UTC/s);
    await shows('#totals', /^2 samples\s+✓\s*2 passed$/);
    await shows('#result', /"@timestamp": "2026-03-14T09:26:54\.000Z"/);
    await page.getByRole('radio', { name: 'Grok' }).check();
    await click('Suggest a pattern');
    await shows('#patterns-editor', 'log.level');
    await shows('#result', /^(?!.*@timestamp": "2026-03-14T).*"level": "ERROR"/s);
    await shows('#result', 'B.java:1');
  });

  test('YAML is completed, coloured, folded and searched, and so is JSON folded', async (t) => {
    const { page, shows, write, complete } = await openPage(t);
    await page.locator('[title="Fold line"]:visible').nth(1).click();
    await shows('#pipeline-editor .cm-content', '"processors": […]');

    await write('Pipeline', 'processors:\n  - ');
    await complete('conver', 'convert');
    await page.keyboard.type('message');
    await page.keyboard.press('Tab');
    await page.keyboard.type('string\n');
    await complete('ignore_missing: tr', 'true');
    await page.keyboard.press('Enter');
    await complete('targ', 'target_field');
    await page.keyboard.type('copy');
    await shows('#result', '"copy": "2026');
    await shows('#pipeline-editor .token-key', 'processors');
    await page.locator('[title="Fold line"]:visible').first().click();
    await shows('#pipeline-editor .cm-content', /^processors:\s*…\s*$/);
    await page.getByRole('textbox', { name: 'Pipeline', exact: true }).press('ControlOrMeta+f');
    await page.keyboard.type('target\n');
    await shows('.cm-searchMatch-selected', 'target');
  });

  test("a pasted request's docs become the samples, and CSV is read by its header", async (t) => {
    const { page, shows, write } = await openPage(t);
    const request = (value, n) => `POST _ingest/pipeline/_simulate
      {"pipeline": {"processors": [{"set": {"field": "a", "value": "${value}"}}]},
       "docs": [{"_id": "7", "_source": {"n": ${n}, "m": """a"b"""}}, {"_source": {}}]}`;
    await write('Pipeline', request('first', '1.0'));
    await shows('#result', /_id 7.*"n": 1\.0,.*"a\\"b".*"first"/s);
    await write('Samples', request('second', '2.0'));
    await shows('#result', /"n": 2\.0,.*"second"/s);
    await shows('#totals', '2 samples');

    await write('Samples', 'name;note\nann;"x\ny"');
    await page.getByLabel('Format of the samples').selectOption('csv');
    await shows('#result', '"note": "x\\ny"');
    await page.reload();
    await shows('#result', '"note": "x\\ny"');
  });

  test('samples are read from an index, whole or by one field', async (t) => {
    const { page, shows, write, click } = await openPage(t);
    for (const day of [1, 2]) {
      const source = `{"@timestamp": "2026-01-0${day}", "n": 9007199254740993, "event": {"original": "day ${day}"}}`;
      await server.request('PUT', `/seen/_doc/${day}?refresh`, source);
    }
    await write('Pipeline', 'processors: []');
    const read = async (index, field) => {
      await click('From an index…');
      await page.getByLabel('Index', { exact: true }).fill(index);
      await page.getByLabel('Only this field').fill(field);
      await click('Read the newest');
    };
    await read('see*', '');
    await shows('#result', /_index seen · _id 2.*9007199254740993/s);
    await read('seen', 'event.original');
    await shows('#samples-editor .cm-content', /^day 2\nday 1/);
    await read('missing', '');
    await shows('dialog [role=alert]', 'no such index');
  });

  test('a link brings the whole work, and sends none of it to the server until it is told to', async (t) => {
    const first = await openPage(t);
    await first.write('Pipeline', 'processors:\n- set: {field: é, value: "{{_index}}"}');
    await first.page.getByLabel('Index of the samples').fill('shared');
    await first.page.getByLabel('Pipeline id').fill('linked');
    await first.page.getByLabel('Multiline').fill('^\\S');
    await first.write('Samples', 'one\n😀 two\n three');
    await first.click('Link…');
    const link = await first.page.getByRole('textbox', { name: 'Link' }).inputValue();

    const { page, shows, click } = await openPage(t);
    await page.goto('about:blank');
    const writes = [];
    page.on('request', (request) => request.method() !== 'GET' && writes.push(request.url()));
    await page.goto(link);
    await shows('#samples-editor', '😀 two');
    // The page polls once a second, so by the second poll a trial would have been sent.
    for (const _poll of [1, 2]) await page.waitForResponse(/_nodes\/stats/);
    assert.deepEqual(writes, []);
    await click('Back to my own work');
    await shows('#samples-editor', '/orders/latest/pay');

    await page.goto(link);
    await click('Run it');
    await shows('#result', /"😀 two\\n three".*"é": "shared"/s);
    assert.equal(await page.getByLabel('Pipeline id').inputValue(), 'linked');
    assert.deepEqual([...new Set(writes)], [`${server.url}/_headrace/trial`]);
    await page.goto(link.slice(0, -20));
    await shows('#notice', 'cut short');
  });

  test('"save as test" downloads a folder that passes', async (t) => {
    const { page, click } = await openPage(t);
    await click('Save as test…');
    const [download] = await Promise.all([page.waitForEvent('download'), click('Download')]);
    const folder = temporaryFolder();
    for (const [name, bytes] of Object.entries(unzipSync(readFileSync(await download.path())))) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), bytes);
    }
    const { code, stdout } = await runCommand(['test', join(folder, 'pipeline-test')]);
    assert.equal(code, 0, stdout);
    assert.match(stdout, /4 documents/);
  });

  test('both tabs fit 390 pixels', async (t) => {
    const { page, write, shows } = await openPage(t);
    await page.setViewportSize({ width: 390, height: 800 });
    await write('Samples', 'x'.repeat(300));
    await shows('#result', 'xxx');
    for (const name of ['Grok', 'Pipeline']) {
      await page.getByRole('radio', { name }).check();
      const cutOff = await page
        .locator('.pane, header :is(button, input, select), .total:not(.cause), #result pre')
        .evaluateAll((nodes) =>
          nodes.filter((node) => node.getBoundingClientRect().right > 390).map((node) => node.outerHTML),
        );
      assert.deepEqual(cutOff, []);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
    }
  });

  test('a document full of HTML stays text, and numbers stay exact', async (t) => {
    const { page, shows, write } = await openPage(t);
    const html = '<img src=x onerror=alert(1)></pre><script>alert(2)</script>&amp;';
    const processors = `[{"fan_out": {"field": "n", "tag": "${html}"}}, {"set": {"field": "${html}", "copy_from": "n"}},
      {"grok": {"field": "m", "patterns": ["<img %{INT}"], "ignore_failure": true}}]`;
    await write('Pipeline', `{"processors": ${processors}}`);
    await write('Samples', `{"m": "${html}", "n": [1.0, 9007199254740993]}`);
    await shows('#result', `"${html}": 9007199254740993`);
    await shows('#result', 'Document 2 of 2');
    await shows('#steps', `${html}: 1.0`);
    assert.equal(await page.locator('.miss dd').nth(1).textContent(), html);
    assert.equal(await page.locator('main img:not(.cm-widgetBuffer), main script').count(), 0);
  });

  test('an error is marked where it is, and completion mends it', async (t) => {
    const { page, shows, write, complete } = await openPage(t);
    await write('Pipeline', '{"processors": [\n{"upercase": {}}]}');
    await shows('#fault', /Line 2\s+No processor type .* did you mean \[uppercase\]/);
    await shows('#pipeline-editor .cm-lintRange-error', '"upercase"');

    await write('Pipeline', '{"processors": []}');
    for (const _each of ']}') await page.keyboard.press('ArrowLeft');
    await complete('upperc', 'uppercase');
    await page.keyboard.type('message');
    await page.keyboard.press('ArrowRight');
    await complete(', "targ', 'target_field');
    await page.keyboard.type('loud');
    await shows('#pipeline-editor .cm-content', '[{ "uppercase": { "field": "message", "target_field": "loud" } }]');
    await shows('#result', /"loud": ".*ORDERS/);
  });

  test('a pipeline is opened, saved and rolled back without losing a digit, and its traffic shows', async (t) => {
    const path = '/_ingest/pipeline/a%2Fb';
    const first = '{"processors":[{"set":{"field":"n","value":[1.0,9007199254740993,"\\\\d\\n\\"x\\""]}}]}';
    const stored = async () => (await server.request('GET', path)).text;
    await server.request('PUT', path, first);
    const { page, shows, write } = await openPage(t);
    await page.getByRole('button', { name: 'Open…' }).press('Enter');
    await page.getByRole('textbox', { name: 'Filter' }).fill('a/');
    for (const key of ['Tab', 'Enter']) await page.keyboard.press(key);
    await shows('#notice', 'Opened');
    await page.keyboard.press('ControlOrMeta+s');
    await shows('#notice', 'Saved');
    assert.ok((await stored()).includes(first.slice(1, -1)));

    await write('Pipeline', 'processors:\n  - fail: {message: no}');
    await page.keyboard.press('ControlOrMeta+s');
    await eventually(async () => assert.match(await stored(), /"fail"/));
    await server.request('POST', '/logs/_doc?pipeline=a%2Fb', {});
    await shows('.card:has-text("a/b")', '1 document, 1 failed');

    await page.getByRole('button', { name: 'History…' }).click();
    await shows('.history del', '"fail"');
    await page.getByRole('button', { name: 'Roll back to revision 1' }).click();
    await shows('#notice', 'Rolled');
    assert.ok((await stored()).includes(first.slice(1, -1)));
    await shows('#result', '9007199254740993');
  });

  test('a 401 asks for a key, and a 403 says what is not allowed', async (t) => {
    const { page, shows, write } = await openPage(t);
    await page.route('**/*', async (route) => {
      const refuse = (status, reason) => route.fulfill({ status, json: { error: { reason } } });
      if (route.request().headers().authorization !== 'ApiKey secret') return refuse(401, 'missing credentials');
      return route.request().method() === 'PUT' ? refuse(403, 'read only') : route.continue();
    });
    await write('Pipeline', '{"processors": [{"set": {"field": "signed", "value": "in"}}]}');
    await shows('#sign-in', 'missing credentials');
    await page.getByLabel('API key').fill('secret');
    await page.keyboard.press('Enter');
    await shows('#result', '"signed": "in"');
    await page.getByLabel('Pipeline id').fill('new');
    await page.keyboard.press('Enter');
    await shows('#notice', 'Not allowed: read only');
  });
});
