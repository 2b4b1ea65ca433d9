/** Reads the body of a `_simulate` request. */

import { checkMetadata, type Metadata } from '../../engine/metadata.js';
import type { SimulationInput } from '../../engine/simulate.js';
import { illegalArgument, type JavaException, parseException } from '../../java/exception.js';
import { wholeNumber } from '../../java/json-reader.js';
import { boxLong, isNumber } from '../../java/numbers.js';
import { classNameOf, stringOf } from '../../java/objects.js';
import { isMap, type JavaMap, type Value } from '../../java/values.js';

function refusal(property: string, wanted: string, found: Value | undefined): JavaException {
  const reason =
    found === undefined || found === null
      ? 'required property is missing'
      : `property isn't a ${wanted}, but of type [${classNameOf(found)}]`;
  return parseException(`[${property}] ${reason}`, { details: { property_name: property } });
}

export function requiredMap(parent: JavaMap, property: string): JavaMap {
  const value = parent[property];
  if (!isMap(value)) throw refusal(property, 'map', value);
  return value;
}

export function simulationInputs({ docs }: JavaMap, defaultIndex = '_index'): SimulationInput[] {
  if (!Array.isArray(docs)) throw refusal('docs', 'list', docs);
  if (docs.length === 0) throw illegalArgument('must specify at least one document in [docs]');
  return docs.map((doc) => {
    if (!isMap(doc)) throw illegalArgument('malformed [docs] section, should include an inner object');
    const metadata: Metadata = {
      _index: textIn(doc, '_index') ?? defaultIndex,
      _id: textIn(doc, '_id') ?? '_id',
      _routing: textIn(doc, '_routing'),
      _version: longIn(doc, '_version'),
      _version_type: textIn(doc, '_version_type'),
      _if_seq_no: longIn(doc, '_if_seq_no'),
      _if_primary_term: longIn(doc, '_if_primary_term'),
    };
    checkMetadata('_version_type', metadata._version_type);
    return { source: requiredMap(doc, '_source'), metadata };
  });
}

function textIn(doc: JavaMap, property: string): string | undefined {
  const value = doc[property] ?? undefined;
  if (value === undefined || typeof value === 'string') return value;
  if (isNumber(value)) return stringOf(value);
  throw refusal(property, 'string or int', value);
}

function longIn(doc: JavaMap, property: string): Value | undefined {
  const text = textIn(doc, property);
  if (text === undefined) return undefined;
  if (!/^-?\d{1,19}$/.test(text)) throw illegalArgument(`[${property}] must be a whole number, but was [${text}]`);
  const number = wholeNumber(text);
  return typeof number === 'number' ? boxLong(number) : number;
}
