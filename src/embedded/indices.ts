/** Creating and deleting indices and data streams. Every check comes before the first change. */
import { illegalArgument } from '../java/exception.js';
import type { JavaMap } from '../java/values.js';
import { entriesOf } from '../rest/bodies.js';
import { aliasOptions, checkOneWriteIndex, writeIndicesOf } from './aliases.js';
import type { DataStream, Index, IndexParts } from './catalog.js';
import { refusal } from './errors.js';
import { newId } from './ids.js';
import { nameProblem, targetsOfAlias, withDateMath } from './names.js';
import type { Store } from './store.js';
import { makesDataStreams, mergeParts, partsFromTemplates, partsIn, winningTemplate } from './templates.js';

function checkNameIsFree(store: Store, name: string): void {
  const existing = store.indices.get(name);
  if (existing !== undefined) {
    const details = { index_uuid: existing.uuid, index: name };
    throw refusal(400, 'ResourceAlreadyExistsException', `index [${name}/${existing.uuid}] already exists`, details);
  }
  let problem = nameProblem(name);
  if (name !== name.toLowerCase()) problem ??= 'must be lowercase';
  if (targetsOfAlias(store, name).length > 0) problem ??= 'already exists as alias';
  if (problem === undefined) return;
  const details = { index_uuid: '_na_', index: name };
  throw refusal(400, 'InvalidIndexNameException', `Invalid index name [${name}], ${problem}`, details);
}

function checkedAliases(store: Store, owner: string, aliases: JavaMap): JavaMap {
  return Object.fromEntries(
    entriesOf(aliases).map(([given, value]) => {
      const alias = withDateMath(given.replaceAll('{index}', () => owner));
      if (alias === owner) throw illegalArgument(`alias name [${alias}] self-conflicts with index name`);
      const options = aliasOptions(store, alias, value);
      if (options.is_write_index) checkOneWriteIndex(alias, [...writeIndicesOf(store, alias), owner]);
      return [alias, options];
    }),
  );
}

function newIndex(name: string, providedName: string, parts: IndexParts): Index {
  const uuid = newId();
  const settings = {
    'index.number_of_shards': '1',
    'index.number_of_replicas': '1',
    ...parts.settings,
    'index.provided_name': providedName,
    'index.creation_date': String(Date.now()),
    'index.uuid': uuid,
  };
  return { ...parts, name, uuid, settings };
}

export function createIndex(store: Store, providedName: string, body: JavaMap = {}): Index {
  const name = withDateMath(providedName);
  checkNameIsFree(store, name);
  const template = winningTemplate(store, name);
  if (makesDataStreams(template)) {
    throw illegalArgument(
      `cannot create index with name [${name}], because it matches with template [${template?.name}] ` +
        'that creates data streams only, use create data stream api instead',
    );
  }
  const parts = mergeParts([partsFromTemplates(store, name), partsIn(body)]);
  const aliases = checkedAliases(store, name, parts.aliases);
  return store.indices.put(newIndex(name, providedName, { ...parts, aliases }));
}

export function createDataStream(store: Store, name: string): DataStream {
  if (store.dataStreams.get(name))
    throw refusal(400, 'ResourceAlreadyExistsException', `data_stream [${name}] already exists`);
  checkNameIsFree(store, name);
  const template = winningTemplate(store, name);
  if (template === undefined) throw illegalArgument(`no matching index template found for data stream [${name}]`);
  if (!makesDataStreams(template))
    throw illegalArgument(
      `matching index template [${template.name}] for data stream [${name}] has no data stream template`,
    );

  const today = new Date().toISOString().slice(0, 10).replaceAll('-', '.');
  const backingIndex = `.ds-${name}-${today}-000001`;
  checkNameIsFree(store, backingIndex);
  const parts = partsFromTemplates(store, name);
  const aliases = checkedAliases(store, name, parts.aliases);
  const settings = { ...parts.settings, 'index.hidden': 'true' };
  store.indices.put({ ...newIndex(backingIndex, backingIndex, { ...parts, settings, aliases: {} }), dataStream: name });
  return store.dataStreams.put({ name, template: template.name, backingIndex, aliases });
}

export function deleteIndex(store: Store, index: Index): void {
  store.documents.deleteAll(index);
  store.indices.delete(index.name);
}
