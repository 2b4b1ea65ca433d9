/** One entry of a `fields/*.yml` file, and the mapping that Fleet makes of it. */
import { isMap, type JavaMap } from '../../java/values.js';
import { listOf } from '../../rest/bodies.js';

export interface Field extends JavaMap {
  /** The full path, with dots. It may hold `*`. */
  name: string;
  type?: string;
  object_type?: string;
}

const IGNORE_ABOVE = 1024;
const SCALING_FACTOR = 1000;

const OBJECT_PARAMETERS = ['enabled', 'dynamic', 'subobjects'];

/** The parameters that pass from a field to its mapping, by type. */
const PARAMETERS = new Map([
  ['object', OBJECT_PARAMETERS],
  ['nested', ['enabled', 'dynamic', 'include_in_parent', 'include_in_root']],
  ['alias', ['path']],
  ['constant_keyword', ['value']],
  ['binary', ['doc_values', 'store']],
  ['version', ['copy_to']],
  ['match_only_text', ['copy_to']],
  ['aggregate_metric_double', ['metrics', 'default_metric']],
  ['flattened', ['index', 'doc_values', 'ignore_above']],
  ['wildcard', ['copy_to', 'null_value']],
  ['text', ['index', 'copy_to', 'store', 'analyzer', 'search_analyzer']],
  ['keyword', ['index', 'doc_values', 'copy_to', 'store', 'normalizer']],
]);
const USUAL_PARAMETERS = ['index', 'doc_values', 'copy_to', 'store', 'ignore_malformed'];

/** A package's names for types, where they are not Elasticsearch's. */
const TYPE_NAMES = new Map([
  ['integer', 'long'],
  ['group', 'object'],
]);

export function mappingOf(field: JavaMap, isTimeSeries = false): JavaMap {
  const declared = String((field.type === 'array' ? field.object_type : field.type) ?? 'keyword');
  const type = TYPE_NAMES.get(declared) ?? declared;
  const mapping: JavaMap = { type };
  for (const name of PARAMETERS.get(type) ?? USUAL_PARAMETERS) mapping[name] = field[name] ?? undefined;
  if (type === 'object' || type === 'nested' || type === 'alias') return mapping;

  const isDimension = isTimeSeries && field.dimension === true;
  const isSearchable = field.index !== false && field.doc_values !== false;
  if ((type === 'keyword' || type === 'wildcard') && isSearchable && !isDimension) {
    mapping.ignore_above = field.ignore_above ?? IGNORE_ABOVE;
  }
  if (type === 'scaled_float') mapping.scaling_factor = field.scaling_factor ?? SCALING_FACTOR;
  if (type === 'date' || type === 'date_nanos') mapping.format = field.date_format;
  if (typeof field.unit === 'string') mapping.meta = { unit: field.unit };
  if (isDimension) mapping.time_series_dimension = true;
  if (isTimeSeries) mapping.time_series_metric = field.metric_type;
  const multiFields = listOf(field.multi_fields).filter(isMap);
  if (multiFields.length > 0 && ['keyword', 'text', 'wildcard'].includes(type)) {
    mapping.fields = Object.fromEntries(multiFields.map((each) => [each.name, mappingOf(each)]));
  }
  return mapping;
}

/** Whether a value of this type may be written as a JSON object. */
export function takesObjects(type: string): boolean {
  return /^(?:object|nested|flattened|histogram|aggregate_metric_double|geo_\w+|\w+_range)$/.test(type);
}
