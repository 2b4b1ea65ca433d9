// Runs before and after `npm pack`, to keep the `prepare` script out of the tarball. Only a clone or a git URL needs
// that script, but npm warns about it whenever a tarball is installed.
import { readFileSync, renameSync, writeFileSync } from 'node:fs';

const isBefore = process.env.npm_lifecycle_event === 'prepack';
if (isBefore) await import('./prepare.js');

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
manifest.scripts.prepare = isBefore ? undefined : 'node scripts/prepare.js';
// Renamed into place, so that a process starting meanwhile never reads half a file.
writeFileSync('dist/package.draft', `${JSON.stringify(manifest, null, 2)}\n`);
renameSync('dist/package.draft', 'package.json');
