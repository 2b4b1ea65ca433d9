// Every thread reads the built-in rules of `user_agent`. As YAML that would cost each about half a second.
import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';

const PACKAGE = 'node_modules/uap-core';
const OUTPUT = 'dist/src/processors/user-agent/uap-core.json.gz';

export async function buildUserAgentRules() {
  const builtAt = statSync(OUTPUT, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (statSync(PACKAGE).mtimeMs < builtAt) return;
  const { parse } = await import('yaml');
  const rules = parse(readFileSync(`${PACKAGE}/regexes.yaml`, 'utf8'), { schema: 'failsafe' });
  const licence = readFileSync(`${PACKAGE}/LICENSE`, 'utf8');
  const draft = `${OUTPUT}.${process.pid}`;
  mkdirSync(dirname(OUTPUT), { recursive: true });
  writeFileSync(draft, gzipSync(JSON.stringify({ licence, ...rules })));
  renameSync(draft, OUTPUT);
}
