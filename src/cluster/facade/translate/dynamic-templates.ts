/** Elasticsearch's dynamic templates take lists, and types to leave out. OpenSearch's take one text for each condition. */
import { isMap, type JavaMap, type Value } from '../../../java/values.js';
import { entriesOf, stringsOf } from '../../../rest/bodies.js';
import type { Translation } from './translation.js';

const NAME_CONDITIONS = ['match', 'unmatch', 'path_match', 'path_unmatch'];
const SELECTING_CONDITIONS = ['match', 'path_match', 'match_mapping_type', 'unmatch_mapping_type'];
const JSON_TYPES = ['string', 'long', 'double', 'boolean', 'date', 'binary', 'object'];

/** One entry of `dynamic_templates`, `{NAME: RULE}`, as the entries that together match the same fields. */
export function translateDynamicTemplate(
  entry: Value,
  translation: Translation,
  translateField: (mapping: Value) => Value,
): Value[] {
  const [named, ...others] = entriesOf(entry);
  if (named === undefined || others.length > 0 || !isMap(named[1])) return [entry];
  const [name, given] = named;
  const { runtime, ...rule } = withoutNameLists(given, translation);
  if (runtime !== undefined) translation.changes.add('mapped the runtime fields of a dynamic template as indexed ones');
  const mapping = rule.mapping ?? runtime;
  // Such a template applies only where a write names it. OpenSearch insists on a condition, and no field's name is empty.
  if (SELECTING_CONDITIONS.every((key) => rule[key] === undefined)) {
    translation.changes.add('gave a dynamic template that is only picked by name a condition that never holds');
    rule.match = '';
  }
  const translated = { ...rule, mapping: mapping && translateField(mapping), unmatch_mapping_type: undefined };
  if (!Array.isArray(rule.match_mapping_type) && rule.unmatch_mapping_type === undefined) {
    return [{ [name]: translated }];
  }
  translation.changes.add('split a dynamic template into one for each type that it matches');
  return typesMatchedBy(rule).map((type, at) => ({
    [at === 0 ? name : `${name}_${type}`]: { ...translated, match_mapping_type: type },
  }));
}

function typesMatchedBy({ match_mapping_type = '*', unmatch_mapping_type }: JavaMap): string[] {
  const typesIn = (value: Value | undefined) => stringsOf(value).flatMap((type) => (type === '*' ? JSON_TYPES : type));
  return typesIn(match_mapping_type).filter((type) => !typesIn(unmatch_mapping_type).includes(type));
}

/** A list becomes a regular expression. `match_pattern` holds for all four conditions, so the others become one too. */
function withoutNameLists(rule: JavaMap, translation: Translation): JavaMap {
  if (!NAME_CONDITIONS.some((key) => Array.isArray(rule[key]))) return rule;
  translation.changes.add('joined the lists of a dynamic template into regular expressions');
  const asRegex = (pattern: string) =>
    rule.match_pattern === 'regex'
      ? `(?:${pattern})`
      : pattern.replace(/[\\^$.|?+()[\]{}]/g, '\\$&').replaceAll('*', '.*');
  const conditions = NAME_CONDITIONS.map((key) => [key, stringsOf(rule[key]).map(asRegex).join('|') || undefined]);
  return { ...rule, ...Object.fromEntries(conditions), match_pattern: 'regex' };
}
