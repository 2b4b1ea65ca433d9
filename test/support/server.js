import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const COMMAND = fileURLToPath(new URL('../../dist/src/cli/main.js', import.meta.url));

/** The real clusters that the tests in test/real-clusters may write to. */
export const CLUSTER_URLS = (process.env.HEADRACE_TEST_CLUSTERS ?? '').split(',').filter(Boolean);

const children = new Set();
const folders = [];
process.on('exit', () => {
  for (const child of children) child.kill('SIGKILL');
  for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
});

/** It is removed when the tests end. */
export function temporaryFolder() {
  folders.push(mkdtempSync(join(tmpdir(), 'headrace-')));
  return folders.at(-1);
}

export const ndjson = (...lines) =>
  lines.map((line) => `${typeof line === 'string' ? line : JSON.stringify(line)}\n`).join('');

/**
 * Returns `request(method, path, body?, headers?)`, which gives `{ status, headers, text, body }`, with `body` parsed
 * if it is JSON. Text and bytes are sent as they are, anything else as JSON. A header set to `undefined` is left out.
 */
export function clientOf(url, tls = {}) {
  const send = url.startsWith('https:') ? httpsRequest : httpRequest;
  return async (method, path, body, headers = {}) => {
    const isRaw = body === undefined || typeof body === 'string' || body instanceof Uint8Array;
    const bytes = isRaw ? body : JSON.stringify(body);
    const length = 'transfer-encoding' in headers || bytes === undefined ? undefined : Buffer.byteLength(bytes);
    const all = { 'content-type': bytes && 'application/json', 'content-length': length, ...headers };
    const sent = Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
    const [response] = await once(send(url, { ...tls, method, path, headers: sent }).end(bytes), 'response');
    const text = Buffer.concat(await response.toArray()).toString();
    const isJson = text !== '' && response.headers['content-type']?.includes('json');
    return {
      status: response.statusCode,
      headers: response.headers,
      text,
      body: isJson ? JSON.parse(text) : undefined,
    };
  };
}

/**
 * Starts `headrace serve` on a free loopback port. `settings` are flags in camel case: `{ backend, maxBodySize }`.
 * Gives `{ url, data, pid, logs, request, stop }`; `stop('SIGKILL')` crashes it, and `data` can be handed to the next.
 */
export async function startServer(settings = {}, { env = {}, command = COMMAND } = {}) {
  const all = { port: 0, workers: 1, data: settings.data ?? temporaryFolder(), ...settings };
  const flags = Object.entries(all)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `--${name.replace(/[A-Z]/g, '-$&').toLowerCase()}${value === true ? '' : `=${value}`}`);
  const child = spawn(process.execPath, [command, 'serve', ...flags], { env: { ...process.env, ...env } });
  children.add(child);
  const closed = once(child, 'close').finally(() => children.delete(child));
  const logs = [];
  let errors = '';
  child.stderr.on('data', (chunk) => {
    errors += chunk;
  });
  const url = await new Promise((resolve, reject) => {
    createInterface(child.stdout).on('line', (line) => {
      logs.push(JSON.parse(line));
      const address = /listening on (\S+)/.exec(logs.at(-1).msg)?.[1];
      if (address) resolve(address);
    });
    closed.then(([code]) => reject(Object.assign(new Error(errors), { code })));
  });
  const stop = async (signal = 'SIGTERM') => {
    child.kill(signal);
    const [code] = await closed;
    return code;
  };
  return { url, data: all.data, pid: child.pid, logs, request: clientOf(url), stop };
}

/** Runs another `headrace` command to its end. */
export function runCommand(words, input = '') {
  return new Promise((resolve) => {
    const done = (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr });
    execFile(process.execPath, [COMMAND, ...words], done).stdin.end(input);
  });
}

export const basic = (user, password) => ({ authorization: `Basic ${btoa(`${user}:${password}`)}` });

/** Gives the headers that a caller with this key sends. */
export async function createKey(data, name, roles) {
  const { stdout } = await runCommand(['keys', 'create', name, '--role', roles, '--data', data]);
  return { authorization: `ApiKey ${JSON.parse(stdout).encoded}` };
}

/** A server that is stopped when the test ends. */
export async function serverFor(t, settings, options) {
  const server = await startServer(settings, options);
  t.after(() => server.stop());
  return server;
}

/** Runs `check` until it stops throwing. */
export async function eventually(check, millis = 20_000) {
  const deadline = Date.now() + millis;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(50);
    }
  }
}
