/** The Elastic Common Schema's fields, for those that a package imports and those that it does not declare. */
import { EcsFlat } from '@elastic/ecs';
import { writeJson } from '../../java/json-write.js';
import type { JavaMap } from '../../java/values.js';
import { type Asset, asset } from './asset.js';
import { mappingOf, takesObjects } from './field.js';

export const ECS_TEMPLATE = 'headrace-ecs@mappings';

const FIELDS = new Map(Object.entries(EcsFlat as unknown as Record<string, JavaMap>));

/** The parts of a definition that `elastic-package build` imports. */
export function ecsField(path: string): JavaMap | undefined {
  const field = FIELDS.get(path);
  if (field === undefined) return undefined;
  const { type, object_type, index, doc_values, multi_fields } = field;
  return { type, object_type, index, doc_values, multi_fields };
}

/**
 * Stands in for Elasticsearch's `ecs@mappings`, on which packages rely. Its rules are dynamic, so that an index gets only
 * the fields that its documents have. As there, ECS's nested fields stay plain objects.
 */
export function ecsTemplate(): Asset {
  const pathsByMapping = new Map<string, string[]>();
  for (const path of FIELDS.keys()) {
    const mapping = writeJson(mappingOf(ecsField(path) ?? {}));
    pathsByMapping.set(mapping, (pathsByMapping.get(mapping) ?? []).concat(path));
  }
  const rules = [...pathsByMapping]
    .map(([mapping, paths]) => ({ match_pattern: 'regex', path_match: anyOf(paths), mapping: JSON.parse(mapping) }))
    .filter(({ mapping }) => mapping.type !== 'object' && mapping.type !== 'nested');
  const ordered = [
    ...rules.flatMap((rule) => (rule.mapping.type === 'flattened' ? { ...rule, match_mapping_type: 'object' } : [])),
    ...rules.filter(({ mapping }) => mapping.type === 'geo_point'),
    // An object where ECS has a single value would otherwise have its document refused.
    { match_mapping_type: 'object', mapping: { type: 'object' } },
    ...rules.filter(({ mapping }) => !takesObjects(mapping.type)),
    { match_mapping_type: 'string', mapping: mappingOf({ type: 'keyword' }) },
  ];
  const dynamic_templates = ordered.map((rule, at) => ({ [`ecs_${at}_${rule.mapping.type}`]: rule }));
  return asset('component template', ECS_TEMPLATE, {
    template: { mappings: { date_detection: false, dynamic_templates } },
  });
}

/** A regular expression for exactly these paths. ECS repeats its sets of fields, so those with the same rest share it. */
function anyOf(paths: string[]): string {
  const restsByHead = new Map<string, string[]>();
  for (const path of paths) {
    const [head, ...rest] = path.split(/(?<=\.)/);
    restsByHead.set(head, (restsByHead.get(head) ?? []).concat(rest.length > 0 ? rest.join('') : []));
  }
  const headsByRest = new Map<string, string[]>();
  for (const [head, rests] of restsByHead) {
    const rest = rests.length > 0 ? anyOf(rests) : '';
    headsByRest.set(rest, (headsByRest.get(rest) ?? []).concat(head.replace('.', '\\.')));
  }
  return either([...headsByRest].map(([rest, heads]) => either(heads) + rest));
}

function either(choices: string[]): string {
  return choices.length === 1 ? choices[0] : `(?:${choices.join('|')})`;
}
