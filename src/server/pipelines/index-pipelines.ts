/** Asks the backend which pipelines an index has, or would have. */

import { keysOf } from '../../java/maps.js';
import type { Value } from '../../java/values.js';
import { NO_PIPELINE } from '../../rest/action-line.js';
import { entriesOf } from '../../rest/bodies.js';
import { bodyOf, type Connection } from '../../rest/connection.js';
import { listAt, mapAt, textAt, valueAt } from '../../rest/json-access.js';
import { matchesWildcard } from '../../rest/wildcards.js';

export interface IndexPipelines {
  defaultPipeline?: string;
  finalPipeline?: string;
}

/** The uuid is there so that an index with neither pipeline is listed too. */
const SETTINGS = 'index.default_pipeline,index.final_pipeline,index.uuid';
/** How backends say that there is no such thing, or no such API. Elastic's serverless projects answer 410. */
export const ABSENT = [400, 404, 405, 410];
/** No index can have such a name, and in a path it would mean something else. */
export const NOT_AN_INDEX = /^(?:$|_|\.\.?$)|[\\/*?"<>|, #:\p{Surrogate}]|^.{256}/u;

/** For a write to an index, an alias, a data stream, or a name that is none of them yet. */
export async function pipelinesForWrite(connection: Connection, name: string): Promise<IndexPipelines> {
  if (NOT_AN_INDEX.test(name)) return {};
  const indices = await pipelinesByIndex(connection, name);
  if (indices.has(name)) return indices.get(name) ?? {};
  const writeIndex = indices.size === 0 ? undefined : await writeIndexOf(connection, name, [...indices.keys()]);
  return writeIndex === undefined ? fromTemplates(connection, name) : (indices.get(writeIndex) ?? {});
}

/** `expression` may hold commas and wildcards. */
export async function pipelinesByIndex(connection: Connection, expression: string, query = '') {
  const found = await connection.find(`/${encodeURIComponent(expression)}/_settings/${SETTINGS}${query}`, ABSENT);
  return new Map(entriesOf(found).map(([index, about]) => [index, pipelinesIn([valueAt(about, 'settings')])]));
}

/** `undefined` for a data stream whose next write goes to an index that is yet to be made. */
async function writeIndexOf(connection: Connection, name: string, indices: string[]): Promise<string | undefined> {
  const escaped = encodeURIComponent(name);
  const newest = indices.sort().at(-1);
  if (indices.some((index) => index.includes('.ds-'))) {
    const [stream] = listAt(await connection.find(`/_data_stream/${escaped}`, ABSENT), 'data_streams');
    if (valueAt(stream, 'rollover_on_write') === true) return undefined;
    if (stream !== undefined) return textAt(listAt(stream, 'indices').at(-1), 'index_name');
  }
  if (indices.length === 1) return newest;
  const aliases = (await connection.find(`/_alias/${escaped}`, ABSENT)) ?? {};
  const marked = keysOf(aliases).find((index) => valueAt(aliases, index, 'aliases', name, 'is_write_index') === true);
  // An alias of data streams marks the stream, not one of its indices.
  if (marked === undefined || indices.includes(marked)) return marked ?? newest;
  return indices.findLast((index) => index.includes(`.ds-${marked}-`));
}

async function fromTemplates(connection: Connection, name: string): Promise<IndexPipelines> {
  const path = `/_index_template/_simulate_index/${encodeURIComponent(name)}?filter_path=-template.mappings`;
  const reply = await connection.send('POST', path);
  const composed = ABSENT.includes(reply.status) ? undefined : bodyOf(reply).template;
  if (composed !== undefined) return pipelinesIn([valueAt(composed, 'settings')]);

  const legacy = await connection.find('/_template?filter_path=*.order,*.index_patterns,*.settings', ABSENT);
  const matching = entriesOf(legacy)
    .map(([, template]) => mapAt(template))
    .filter((template) => listAt(template, 'index_patterns').some((pattern) => matchesWildcard(String(pattern), name)))
    .sort((a, b) => Number(b.order ?? 0) - Number(a.order ?? 0));
  return pipelinesIn(matching.map(({ settings }) => settings));
}

/** For each of the two, the first settings that have it win. */
function pipelinesIn(layers: (Value | undefined)[]): IndexPipelines {
  const read = (setting: string) => {
    const id = layers.map((settings) => textAt(settings, 'index', setting)).find((found) => found !== undefined);
    return id === NO_PIPELINE ? undefined : id;
  };
  return { defaultPipeline: read('default_pipeline'), finalPipeline: read('final_pipeline') };
}
