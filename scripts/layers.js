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

/** @param {string} source */
function importsIn(source) {
  return Array.from(source.matchAll(IMPORT), (found) => {
    const [, typeOnly, declared, specifier = declared] = found;
    return { specifier, isTypeOnly: typeOnly !== undefined, line: source.slice(0, found.index).split('\n').length };
  });
}

/** @param {string} path @param {string} specifier */
function fileOf(path, specifier) {
  return specifier.startsWith('#') ? specifier.slice(1) : join(dirname(path), specifier).replaceAll(sep, '/');
}

/**
 * What a source file imports against the layers.
 * @param {string} path From the project's root, with forward slashes.
 * @param {string} source
 */
export function faultsIn(path, source) {
  const folder = folderOf(path);
  if (folder === undefined) return [`${path}: its folder has no place in scripts/layers.js`];
  return importsIn(source).flatMap(({ specifier, isTypeOnly, line }) => {
    const fault = faultOf(folder, path, specifier, isTypeOnly);
    return fault === undefined ? [] : `${path}:${line}: imports '${specifier}', ${fault}`;
  });
}

/** @param {string} folder @param {string} path @param {string} specifier @param {boolean} isTypeOnly */
function faultOf(folder, path, specifier, isTypeOnly) {
  if (!/^[.#]/.test(specifier)) {
    const isEngine = depthOf(folder) >= depthOf(TOP_OF_ENGINE);
    return isEngine && NETWORK_OR_THREADS.test(specifier) ? `but ${folder} uses no network and no thread` : undefined;
  }
  const file = fileOf(path, specifier);
  const imported = folderOf(file.replace(/\.js$/, '.ts'));
  if (imported === folder) return undefined;
  if (depthOf(imported) <= depthOf(folder)) return `but ${imported ?? file} is not below ${folder}`;
  if (imported === 'src/worker' && !isTypeOnly) return 'but only worker threads run src/worker';
  return undefined;
}

/**
 * The imports by which folders that lie side by side, at any depth, come to depend on one another.
 * @param {[path: string, source: string][]} files
 */
export function circlesIn(files) {
  const links = files.flatMap(([path, source]) =>
    importsIn(source).flatMap(({ specifier, line }) => {
      const folders = /^[.#]/.test(specifier) ? partingFolders(path, fileOf(path, specifier)) : undefined;
      return folders === undefined ? [] : { ...folders, place: `${path}:${line}` };
    }),
  );
  /** @type {Map<string, Set<string>>} */
  const imported = new Map();
  for (const { from, to } of links) imported.set(from, (imported.get(from) ?? new Set()).add(to));
  /** @param {string} start @param {string} goal */
  const leadsTo = (start, goal) => {
    const reached = new Set([start]);
    for (const folder of reached) for (const next of imported.get(folder) ?? []) reached.add(next);
    return reached.has(goal);
  };
  return links
    .filter(({ from, to }) => leadsTo(to, from))
    .map(({ from, to, place }) => `${place}: imports ${to}, which leads back to ${from}`);
}

/**
 * The two folders where the paths part. There are none if one file lies in a folder that holds the other.
 * @param {string} importer
 * @param {string} imported
 */
function partingFolders(importer, imported) {
  const [one, other] = [importer, imported].map((path) => path.split('/').slice(0, -1));
  const depth = one.findIndex((name, at) => name !== other[at]) + 1;
  if (depth === 0 || depth > other.length) return undefined;
  // `routes` lies between the layers of `src`, which `faultsIn` keeps in order.
  return depth === 1 ? undefined : { from: one.slice(0, depth).join('/'), to: other.slice(0, depth).join('/') };
}
