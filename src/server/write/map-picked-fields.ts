/** Does on OpenSearch what Elasticsearch does on meeting a new field whose dynamic template the write has named. */

import { addTo } from '../../java/groups.js';
import { parseJson } from '../../java/json-parse.js';
import { writeJson } from '../../java/json-write.js';
import { getKey, putKey } from '../../java/maps.js';
import type { JavaMap, Value } from '../../java/values.js';
import type { BackendReply } from '../../rest/backend.js';
import { entriesOf } from '../../rest/bodies.js';
import { bodyOf, type Connection, ErrorReply, requireSuccess } from '../../rest/connection.js';
import { listAt, mapAt, valueAt } from '../../rest/json-access.js';
import { matchesWildcard } from '../../rest/wildcards.js';
import type { PickFailure, TemplateHost, TemplatePick } from '../../threads/template-picks.js';
import { reasonOf } from '../errors.js';
import type { Notices } from '../notices.js';

/** In a path, such a name would mean several indices or another API. The cluster refuses the write itself. */
const NOT_ONE_INDEX = /^(?:$|[-+_]|\.\.?$)|[*,:]|\p{Surrogate}/u;
const MAPS_NEW_FIELDS = /^true$|_allow_templates$/;

/** `parameters` is the write's query. */
export function templateHost(connection: Connection, parameters: URLSearchParams, notices: Notices): TemplateHost {
  const warn = (why: string) =>
    notices.set(
      'dynamic templates',
      `fields whose dynamic template a write names were mapped by their values, as ${why}`,
    );
  return {
    mapPickedFields(picks) {
      const requiresAlias = (parameters.get('require_alias') ?? 'false') !== 'false';
      return mapPickedFields(
        connection,
        requiresAlias ? picks.map((pick) => ({ ...pick, requiresAlias })) : picks,
        warn,
      );
    },
  };
}

/** The mapping is read for each bulk, as a rollover may have begun an index that lacks the fields. */
async function mapPickedFields(
  connection: Connection,
  picks: TemplatePick[],
  warn: (why: string) => void,
): Promise<PickFailure[]> {
  const byIndex = new Map<string, TemplatePick[]>();
  for (const pick of picks) if (!NOT_ONE_INDEX.test(pick.index)) addTo(byIndex, pick.index, pick);
  const failures = new Map<TemplatePick, PickFailure>();
  for (const [index, its] of byIndex) {
    try {
      const mappings = await mappingsForWrite(
        connection,
        index,
        its.some(({ requiresAlias }) => !requiresAlias),
      );
      if (mappings === undefined) continue;
      if (templatesOf(mappings).size > 0) await mapFields(connection, mappings, its, failures);
      else warn('an index has no dynamic templates');
    } catch (thrown) {
      // Anything else fails the whole request, of which nothing has been written yet.
      if (!(thrown instanceof ErrorReply) || ![400, 403].includes(thrown.reply.status)) throw thrown;
      warn(`the mapping of an index could not be read or extended: ${reasonOf(thrown)}`);
    }
  }
  return picks.map((pick) => failures.get(pick) ?? null);
}

const templatesOf = (mappings: JavaMap) => new Map(listAt(mappings, 'dynamic_templates').flatMap(entriesOf));

/** Creates an index that the write would create, if it gets dynamic templates. */
async function mappingsForWrite(
  connection: Connection,
  index: string,
  mayCreate: boolean,
): Promise<JavaMap | undefined> {
  const name = encodeURIComponent(index);
  const indices = entriesOf(await connection.asServer.find(`/${name}/_mapping`));
  const newest = indices.sort(([a], [b]) => (a < b ? -1 : 1)).at(-1);
  if (newest !== undefined) return mapAt(newest[1], 'mappings');
  if (!mayCreate) return undefined;

  if (!(await wouldGetTemplates(connection.asServer, index))) return {};
  let reply = await connection.send('PUT', `/${name}`);
  if (says(reply, 'data stream')) reply = await connection.send('PUT', `/_data_stream/${name}`);
  if (!says(reply, 'already exists')) requireSuccess(reply);
  return mappingsForWrite(connection, index, false);
}

async function wouldGetTemplates(connection: Connection, index: string): Promise<boolean> {
  const hasSome = (template: Value) => templatesOf(mapAt(template, 'mappings')).size > 0;
  const { template } = bodyOf(
    await connection.send('POST', `/_index_template/_simulate_index/${encodeURIComponent(index)}`),
  );
  if (template !== undefined) return hasSome(template);
  const legacy = await connection.find('/_template?filter_path=*.index_patterns,*.mappings.dynamic_templates');
  return entriesOf(legacy).some(
    ([, each]) =>
      hasSome(each) && listAt(each, 'index_patterns').some((pattern) => matchesWildcard(String(pattern), index)),
  );
}

function says(reply: BackendReply, words: string): boolean {
  return reply.status === 400 && reasonOf(new ErrorReply(reply)).includes(words);
}

async function mapFields(
  connection: Connection,
  mappings: JavaMap,
  picks: TemplatePick[],
  failures: Map<TemplatePick, PickFailure>,
): Promise<void> {
  const templates = templatesOf(mappings);
  // As in Elasticsearch, the first document to bring a field decides.
  const due = new Map<string, TemplatePick>();
  for (const pick of picks) {
    if (due.has(pick.field) || !isNewField(mappings, pick.field)) continue;
    if (templates.has(pick.template)) due.set(pick.field, pick);
    else failures.set(pick, { isUnknown: true });
  }
  const put = (some: TemplatePick[]) => {
    const update: JavaMap = {};
    for (const pick of some)
      addField(update, mappings, pick.field, mappingFor(pick, mapAt(templates.get(pick.template), 'mapping')));
    return connection.send('PUT', `/${encodeURIComponent(picks[0].index)}/_mapping?write_index_only=true`, update);
  };
  if (due.size === 0 || (await put([...due.values()])).status === 200) return;

  for (const pick of due.values()) {
    const reply = await put([pick]);
    // Another write may have mapped it meanwhile.
    if (reply.status === 200 || says(reply, 'cannot be changed from type')) continue;
    if (reply.status !== 400) throw new ErrorReply(reply);
    const failure = { reason: reasonOf(new ErrorReply(reply)) };
    for (const same of picks) if (same.field === pick.field) failures.set(same, failure);
  }
}

/** Whether the index lacks the field, and would add it. */
function isNewField(mappings: JavaMap, field: string): boolean {
  let parent = mappings;
  let dynamic = mappings.dynamic ?? true;
  for (const key of field.split('.')) {
    const isObject = parent.type === undefined || parent.type === 'object' || parent.type === 'nested';
    if (!isObject || parent.enabled === false) return false;
    if (valueAt(parent, 'properties', key) === undefined) return MAPS_NEW_FIELDS.test(String(dynamic));
    parent = mapAt(parent, 'properties', key);
    dynamic = parent.dynamic ?? dynamic;
  }
  return false;
}

function mappingFor({ field, dynamicType }: TemplatePick, template: JavaMap): JavaMap {
  const name = JSON.stringify(field.slice(field.lastIndexOf('.') + 1)).slice(1, -1);
  const filled = writeJson(template).replace(/\{(?:name|dynamic_type)\}/g, (mark) =>
    mark === '{name}' ? name : dynamicType,
  );
  return { type: dynamicType, ...mapAt(parseJson(filled)) };
}

/** An object on the way keeps its parameters, such as `type: nested`, which an update must repeat. */
function addField(update: JavaMap, present: JavaMap, path: string, mapping: JavaMap): void {
  const [key, ...rest] = path.split('.');
  update.properties ??= {};
  const properties = mapAt(update, 'properties');
  const known = mapAt(present, 'properties', key);
  if (getKey(properties, key) === undefined)
    putKey(properties, key, rest.length === 0 ? mapping : { ...known, properties: undefined });
  if (rest.length > 0) addField(mapAt(properties, key), known, rest.join('.'), mapping);
}
