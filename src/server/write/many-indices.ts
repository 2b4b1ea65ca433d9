/** Looks up the pipelines of many names in a few requests, where one by one would take thousands. */
import { listsOf } from '../../cluster/pipelines.js';
import { addTo } from '../../java/groups.js';
import { entriesOf } from '../../rest/bodies.js';
import type { Connection } from '../../rest/connection.js';
import { listAt } from '../../rest/json-access.js';
import { matchesWildcard } from '../../rest/wildcards.js';
import { ABSENT, type IndexPipelines, NOT_AN_INDEX, pipelinesByIndex } from '../pipelines/index-pipelines.js';

export interface Survey {
  indices: Map<string, IndexPipelines>;
  /** Names that are not in use yet, in groups that the same templates fit. One look-up answers for a whole group. */
  alike: string[][];
}

/** Others mean something else in a list, or cannot become an index. */
const PLAIN_NAME = /^[a-z\d][^A-Z]*$/;
const LENIENT = '?ignore_unavailable=true&expand_wildcards=all';

/** Leaves out what must be looked up by itself: aliases, data streams, odd names, and those in a list with an alias. */
export async function survey(connection: Connection, names: string[]): Promise<Survey> {
  const indices = new Map<string, IndexPipelines>();
  const unused: string[] = [];
  for (const list of listsOf(names.filter((name) => PLAIN_NAME.test(name) && !NOT_AN_INDEX.test(name)))) {
    const listed = decodeURIComponent(list).split(',');
    const found = await pipelinesByIndex(connection, listed.join(), LENIENT);
    for (const [index, pipelines] of found) indices.set(index, pipelines);
    const rest = listed.filter((name) => !found.has(name));
    // An index that was found may also be behind an alias among the rest.
    const mayHoldAlias = found.size > 0 && rest.length > 0;
    if (!mayHoldAlias || (await pipelinesByIndex(connection, rest.join(), LENIENT)).size === 0) unused.push(...rest);
  }
  return { indices, alike: unused.length === 0 ? [] : groupByPatterns(unused, await templatePatterns(connection)) };
}

async function templatePatterns(connection: Connection): Promise<string[]> {
  const composable = await connection.find('/_index_template?filter_path=**.index_patterns', ABSENT);
  const legacy = await connection.find('/_template?filter_path=*.index_patterns', ABSENT);
  const patterns = [
    ...listAt(composable, 'index_templates').flatMap((each) => listAt(each, 'index_template', 'index_patterns')),
    ...entriesOf(legacy).flatMap(([, template]) => listAt(template, 'index_patterns')),
  ];
  return [...new Set(patterns.map(String))];
}

function groupByPatterns(names: string[], patterns: string[]): string[][] {
  const groups = new Map<string, string[]>();
  for (const name of names) addTo(groups, patterns.filter((pattern) => matchesWildcard(pattern, name)).join(), name);
  return [...groups.values()];
}
