// Part of `npm run lint`: fails on an import that breaks the layers, or closes a circle between folders.
import { readdirSync, readFileSync } from 'node:fs';
import { sep } from 'node:path';
import { circlesIn, faultsIn } from './layers.js';

/** @type {[path: string, source: string][]} */
const files = ['src', 'routes']
  .flatMap((root) => readdirSync(root, { recursive: true }).map((name) => `${root}/${name}`.replaceAll(sep, '/')))
  .filter((path) => path.endsWith('.ts'))
  .map((path) => [path, readFileSync(path, 'utf8')]);
const wrongImports = files.flatMap(([path, source]) => faultsIn(path, source));
// One import that goes up puts every rightful import down in a circle, and those would bury it.
const faults = wrongImports.length > 0 ? wrongImports : circlesIn(files);

for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
