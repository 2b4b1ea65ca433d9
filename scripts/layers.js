// The layers of the source, and the rules that keep them. docs/architecture.md draws them.
import { dirname, join, sep } from 'node:path';

/** From the top. A folder may import those on later lines, and not one on its own line. */
const LAYERS = [
  ['src/cli', 'src/index.ts'],
  ['routes', 'src/library'],
  ['src/server', 'src/playground', 'src/packages'],
  ['src/worker', 'src/cluster', 'src/embedded'],
  ['src/threads', 'src/workbench'],
  ['src/rest'],
  ['src/registry'],
  ['src/processors'],
  ['src/painless'],
  ['src/engine'],
  ['src/java'],
];

/** This layer and those below it know nothing of networks or threads. */
const TOP_OF_ENGINE = 'src/processors';
const NETWORK_OR_THREADS =
  /^(?:(?:node:)?(?:https?|http2|net|tls|dgram|worker_threads|child_process|cluster)|fastify|undici)(?:\/|$)/;

const IMPORT = /^(?:import|export) (type )?(?:[^'";]*? from )?'([^']+)'|\b(?:import|require|url\))\('([^']+)'\)/gm;

/** @param {string} path */
const folderOf = (path) => LAYERS.flat().find((folder) => `${path}/`.startsWith(`${folder}/`));
/** @param {string | undefined} folder */
const depthOf = (folder) => LAYERS.findIndex((layer) => folder !== undefined && layer.includes(folder));

/**
 * What a source file imports against the rules. No circle between the folders can get past them.
 * @param {string} path From the project's root, with forward slashes.
 * @param {string} source
 */
export function faultsIn(path, source) {
  const folder = folderOf(path);
  if (folder === undefined) return [`${path}: its folder has no place in scripts/layers.js`];
  return Array.from(source.matchAll(IMPORT)).flatMap((found) => {
    const [, typeOnly, declared, specifier = declared] = found;
    const fault = faultOf(folder, path, specifier, typeOnly !== undefined);
    const line = source.slice(0, found.index).split('\n').length;
    return fault === undefined ? [] : `${path}:${line}: imports '${specifier}', ${fault}`;
  });
}

/** @param {string} folder @param {string} path @param {string} specifier @param {boolean} isTypeOnly */
function faultOf(folder, path, specifier, isTypeOnly) {
  if (!/^[.#]/.test(specifier)) {
    const isEngine = depthOf(folder) >= depthOf(TOP_OF_ENGINE);
    return isEngine && NETWORK_OR_THREADS.test(specifier) ? `but ${folder} uses no network and no thread` : undefined;
  }
  const file = specifier.startsWith('#') ? specifier.slice(1) : join(dirname(path), specifier).replaceAll(sep, '/');
  const imported = folderOf(file.replace(/\.js$/, '.ts'));
  if (imported === folder) return undefined;
  if (depthOf(imported) <= depthOf(folder)) return `but ${imported ?? file} is not below ${folder}`;
  if (imported === 'src/worker' && !isTypeOnly) return 'but only worker threads run src/worker';
  return undefined;
}
