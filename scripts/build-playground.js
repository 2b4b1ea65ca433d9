// Bundles the playground's page, CodeMirror included, so that the server needs nothing from outside to show it.
import { existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

export const PAGE_FOLDER = join('src', 'playground');
const ENTRY_POINTS = [
  ...['index.html', 'icon.svg', 'style.css', 'main.ts'],
  ...['status/status.html', 'status/status.css', 'status/status.ts'],
];
const OUTPUT = 'dist/playground';
/** The files that the last bundle was made from. */
const INPUTS = 'dist/playground-inputs.json';

/** @param {string} path */
const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Number.POSITIVE_INFINITY;

function isStale() {
  if (!existsSync(INPUTS) || !existsSync(OUTPUT)) return true;
  const builtAt = modifiedAt(INPUTS);
  /** @type {string[]} */
  const inputs = JSON.parse(readFileSync(INPUTS, 'utf8'));
  return inputs.some((input) => modifiedAt(input) >= builtAt);
}

/**
 * Renamed into place, so that a running server never reads half a file.
 * @param {string} path
 * @param {string | Uint8Array} content
 */
function publish(path, content) {
  writeFileSync(`${path}.${process.pid}`, content);
  renameSync(`${path}.${process.pid}`, path);
}

export async function buildPlayground() {
  if (!isStale()) return;
  const { build } = await import('esbuild');
  const { outputFiles, metafile } = await build({
    entryPoints: ENTRY_POINTS.map((name) => join(PAGE_FOLDER, name)),
    loader: { '.html': 'copy', '.svg': 'copy' },
    outdir: OUTPUT,
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    metafile: true,
    write: false,
    logLevel: 'silent',
  });
  mkdirSync(OUTPUT, { recursive: true });
  for (const { path, contents } of outputFiles) publish(join(OUTPUT, basename(path)), contents);
  publish(INPUTS, JSON.stringify(['scripts/build-playground.js', ...Object.keys(metafile.inputs)]));
}
