import { isMap, type JavaMap, type Value } from '../../java/values.js';
import { entriesOf, objectIn, stringsOf } from '../../rest/bodies.js';
import { mapAt } from '../../rest/json-access.js';
import type { Index } from '../catalog.js';
import { isLive, type LiveDocument } from '../documents.js';
import { needsCluster, refusal } from '../errors.js';
import type { Store } from '../store.js';
import { compareValues, fieldValues, holdsAValue } from './field-values.js';

/** A document being searched. Its source is parsed only if a field is asked for. */
export class Candidate {
  private fields: JavaMap | undefined;

  constructor(
    readonly index: Index,
    readonly document: LiveDocument,
  ) {}

  values(field: string): Value[] {
    if (field === '_id') return [this.document.id];
    if (field === '_index') return [this.index.name];
    if (field === '_seq_no') return [this.document.seqNo];
    if (field === '_routing') return stringsOf(this.document.routing);
    this.fields ??= objectIn(this.document.source);
    return fieldValues(this.fields, field);
  }
}

/** With neither part, every document matches. */
export interface Query {
  ids?: string[];
  accepts?: (candidate: Candidate) => boolean;
}

const malformed = (reason: string) => refusal(400, 'ParsingException', reason);

function termQuery(options: Value): Query {
  const [[field, given] = [], ...others] = entriesOf(options);
  if (field === undefined || others.length > 0) throw malformed('[term] query needs exactly one field');
  const { value: term, case_insensitive } = isMap(given) ? given : { value: given, case_insensitive: false };
  if (term === undefined || term === null || isMap(term) || Array.isArray(term))
    throw malformed('[term] query needs a string, a number or a boolean');
  const fold = (value: Value) => (case_insensitive === true && typeof value === 'string' ? value.toLowerCase() : value);
  const isTerm = (value: Value) => !isMap(value) && compareValues(fold(value), fold(term)) === 0;
  return { accepts: (candidate) => candidate.values(field).some(isTerm) };
}

function existsQuery(options: Value): Query {
  const { field } = mapAt(options);
  if (typeof field !== 'string') throw malformed('[exists] must be provided with a [field]');
  if (field.includes('*')) throw needsCluster('field patterns in the [exists] query');
  return { accepts: (candidate) => candidate.values(field).some(holdsAValue) };
}

export function readQuery(given: Value | undefined): Query {
  if (given === undefined) return {};
  const [[type, options = null] = [], ...others] = entriesOf(given);
  if (type === undefined || others.length > 0) throw malformed('query malformed, expected exactly one clause');
  switch (type) {
    case 'match_all':
      return {};
    case 'ids':
      return { ids: [...new Set(stringsOf(mapAt(options).values))] };
    case 'term':
      return termQuery(options);
    case 'exists':
      return existsQuery(options);
    default:
      throw needsCluster(`the [${type}] query, only match_all, ids, term and exists`);
  }
}

export function* findMatches(store: Store, indices: Index[], { ids, accepts }: Query): Generator<Candidate> {
  for (const index of indices) {
    const named = ids?.map((id) => store.documents.latest(index, id)).filter(isLive);
    for (const document of named?.sort((a, b) => a.seqNo - b.seqNo) ?? store.documents.scan(index)) {
      const candidate = new Candidate(index, document);
      if (accepts?.(candidate) ?? true) yield candidate;
    }
  }
}

export function countMatches(store: Store, indices: Index[], query: Query): number {
  let count = 0;
  if (query.ids || query.accepts) for (const _match of findMatches(store, indices, query)) count++;
  else for (const index of indices) count += store.documents.count(index);
  return count;
}
