// Writes the files that follow from the source: the processors' pages, the Painless library's page and openapi.yaml.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { generatedFiles } from './docs/generated-files.js';
import { PROCESSOR_FOLDER } from './docs/processors.js';

/** @param {string} path */
const inProject = (path) => new URL(`../${path}`, import.meta.url);
const files = generatedFiles();

rmSync(inProject(PROCESSOR_FOLDER), { recursive: true, force: true });
mkdirSync(inProject(PROCESSOR_FOLDER));
for (const [path, text] of Object.entries(files)) writeFileSync(inProject(path), text);
