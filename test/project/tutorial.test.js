import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { COMMAND, startServer, temporaryFolder } from '../support/server.js';

const SHELL = { skip: process.platform === 'win32' && 'the pages are written for a POSIX shell' };

/** Each `sh` block, with the prose before it and the `text` block after it. */
function stepsOf(page) {
  const steps = readFileSync(page, 'utf8').matchAll(
    /((?:.+\n)*)\n```sh\n([\s\S]*?)```\n(?:\n```text\n([\s\S]*?)```)?/g,
  );
  return Array.from(steps, ([, prose, commands, shown = '']) => ({ prose, commands, shown }));
}

/** The server takes a free port, in place of the page's 9200. */
async function follow(t, steps) {
  const cwd = temporaryFolder();
  const env = { PATH: process.env.PATH, NODE: process.execPath, COMMAND };
  let host;
  for (const { prose, commands, shown } of steps) {
    if (commands === 'headrace serve\n') {
      const server = await startServer();
      t.after(() => server.stop());
      host = new URL(server.url).host;
      continue;
    }
    assert.ok(host !== undefined || !commands.includes('localhost'), 'the server is started before it is used');
    const script = `exec 2>&1; headrace() { "$NODE" "$COMMAND" "$@"; }\n${commands.replaceAll('localhost:9200', host)}`;
    const [error, output] = await new Promise((done) =>
      execFile('sh', ['-ec', script], { cwd, env }, (...all) => done(all)),
    );
    assert.equal(error?.code ?? 0, prose.includes('exit status 1') ? 1 : 0, commands + output);
    for (const part of shown.split('…\n'))
      assert.ok(output.includes(part.trimEnd()), `${part}is missing from\n${output}`);
  }
  return cwd;
}

test('the tutorial runs as it is written', SHELL, async (t) => {
  const steps = stepsOf('docs/tutorial.md');
  assert.equal(steps.length, readFileSync('docs/tutorial.md', 'utf8').split('```sh').length - 1);
  const folder = await follow(t, steps);
  const [pattern] = /'\^.*'/.exec(readFileSync(`${folder}/shop/config.yml`, 'utf8'));
  assert.ok(readFileSync('docs/tutorial.md', 'utf8').includes(`pattern: ${pattern}`));
});

test("the embedded store's example finds what it stored", SHELL, async (t) => {
  await follow(t, [{ commands: 'headrace serve\n' }, ...stepsOf('docs/embedded-store.md')]);
});
