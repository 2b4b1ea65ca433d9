// Part of `npm run lint`: fails on an import that breaks the layers.
import { readdirSync, readFileSync } from 'node:fs';
import { sep } from 'node:path';
import { faultsIn } from './layers.js';

const faults = ['src', 'routes']
  .flatMap((root) => readdirSync(root, { recursive: true }).map((name) => `${root}/${name}`.replaceAll(sep, '/')))
  .filter((path) => path.endsWith('.ts'))
  .flatMap((path) => faultsIn(path, readFileSync(path, 'utf8')));

for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
