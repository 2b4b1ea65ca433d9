import type { Package } from './package.js';

/** What a package may hold that is not installed, by where it lies. The first group in a pattern is one item. */
const KINDS: [noun: string, pattern: RegExp][] = [
  ['dashboard', /^kibana\/dashboard\/(.+)/],
  ['ML module', /^kibana\/ml_module\/(.+)/],
  ['security rule', /^kibana\/security_rule\/(.+)/],
  ['other Kibana object', /^kibana\/(?!dashboard\/|ml_module\/|security_rule\/)([^/]+\/.+)/],
  ['transform', /^elasticsearch\/transform\/([^/]+)/],
  ['ML model', /^elasticsearch\/ml_model\/([^/]+)/],
  ['other Elasticsearch object', /^elasticsearch\/(?!transform\/|ml_model\/|ingest_pipeline\/)([^/]+\/.+)/],
];

export function leftOutOf({ files }: Package): [noun: string, count: number][] {
  return KINDS.map(([noun, pattern]): [string, number] => [
    noun,
    new Set(files.paths.flatMap((path) => pattern.exec(path)?.[1] ?? [])).size,
  ]).filter(([, count]) => count > 0);
}
