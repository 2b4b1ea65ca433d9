/** Elasticsearch's field types in OpenSearch's terms. What OpenSearch takes as it is stays as it is. */
import { isMap, type JavaMap, type Value } from '../../../java/values.js';
import { entriesOf } from '../../../rest/bodies.js';
import { translateDynamicTemplate } from './dynamic-templates.js';
import type { Translation } from './translation.js';

const UNKNOWN_PARAMETERS = ['time_series_dimension', 'time_series_metric', 'synthetic_source_keep', 'subobjects'];

/** Kept in `_source`, but not searchable. */
const UNINDEXED_OBJECT = { type: 'object', enabled: false };

/** Gives the field as OpenSearch is to have it, or `undefined` when that release takes it unchanged. */
type Replacement = (field: JavaMap, release: Translation) => JavaMap | undefined;

function retypeBefore(release: string, type: string): Replacement {
  return (field, openSearch) => (openSearch.isAtLeast(release) ? undefined : { ...field, type });
}

const REPLACEMENTS = new Map<Value | undefined, Replacement>([
  ['flattened', (_field, openSearch) => (openSearch.isAtLeast('2.7') ? { type: 'flat_object' } : UNINDEXED_OBJECT)],
  [
    // Elasticsearch takes a missing value from the first document; OpenSearch insists on one.
    'constant_keyword',
    ({ value, ...field }, openSearch) =>
      typeof value === 'string' && openSearch.isAtLeast('2.14') ? undefined : { ...field, type: 'keyword' },
  ],
  [
    // Before 3.4 it has no doc values by default, and could not be sorted or aggregated.
    'wildcard',
    (field, openSearch) => {
      if (!openSearch.isAtLeast('2.15')) return { ...field, type: 'keyword' };
      return openSearch.isAtLeast('3.4') || 'doc_values' in field ? undefined : { ...field, doc_values: true };
    },
  ],
  ['match_only_text', retypeBefore('2.12', 'text')],
  ['unsigned_long', retypeBefore('2.8', 'double')],
  ['version', retypeBefore('3.2', 'keyword')],
  ['counted_keyword', () => ({ type: 'keyword' })],
  ['pattern_text', () => ({ type: 'text' })],
  ['semantic_text', () => ({ type: 'text' })],
  ['passthrough', ({ priority, ...field }) => ({ ...field, type: 'object' })],
  ['histogram', () => UNINDEXED_OBJECT],
  ['aggregate_metric_double', () => UNINDEXED_OBJECT],
]);

function mapValues(map: Value, change: (value: Value) => Value): Value {
  return isMap(map) ? Object.fromEntries(entriesOf(map).map(([key, value]) => [key, change(value)])) : map;
}

/** Lets an object of labels hold both `app` and `app.version`. One with declared fields is left to expand its dots. */
function withDottedNames(field: JavaMap, translation: Translation): JavaMap {
  const { subobjects, ...rest } = field;
  if (subobjects !== false || field.type !== 'object' || field.properties || !translation.isAtLeast('3.6'))
    return field;
  translation.changes.add('turned subobjects: false into disable_objects');
  return { ...rest, disable_objects: true };
}

function translateField(given: Value, translation: Translation): Value {
  if (!isMap(given)) return given;
  const replaced = REPLACEMENTS.get(given.type)?.(given, translation);
  if (replaced !== undefined) translation.changes.add(`mapped ${given.type} as ${replaced.type}`);
  const unknown = given.type === 'boolean' ? [...UNKNOWN_PARAMETERS, 'ignore_malformed'] : UNKNOWN_PARAMETERS;
  const field = translation.without(withDottedNames(replaced ?? given, translation), unknown);
  if (field.dynamic === 'runtime') {
    field.dynamic = false;
    translation.changes.add('turned dynamic: runtime into false');
  }
  for (const key of ['properties', 'fields']) {
    field[key] &&= mapValues(field[key], (child) => translateField(child, translation));
  }
  return field;
}

export function translateMappings(given: Value, translation: Translation): Value {
  if (!isMap(given)) return given;
  const mappings = translation.without(translateField(given, translation), ['runtime']);
  if (Array.isArray(mappings.dynamic_templates)) {
    mappings.dynamic_templates = mappings.dynamic_templates.flatMap((entry) =>
      translateDynamicTemplate(entry, translation, (mapping) => translateField(mapping, translation)),
    );
  }
  return mappings;
}
