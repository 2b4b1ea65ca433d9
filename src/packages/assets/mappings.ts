/** A data stream's fields as Elasticsearch's mappings. */

import { getKey, putKey } from '../../java/maps.js';
import { isMap, type JavaMap } from '../../java/values.js';
import { mapAt, valueAt } from '../../rest/json-access.js';
import { mergeDeeply } from '../../rest/merge.js';
import { type Field, mappingOf, takesObjects } from './field.js';

/** The JSON type of the values that a dynamic field takes, where the package does not say. */
const JSON_TYPES: [RegExp, string][] = [
  [/^(?:keyword|text|match_only_text|wildcard|ip)$/, 'string'],
  [/^(?:double|float|half_float)$/, 'double'],
  [/^(?:byte|short|long|unsigned_long)$/, 'long'],
  [/^boolean$/, 'boolean'],
  [/^(?:flattened|nested)$/, 'object'],
];

export function mappingsOf(fields: Field[], isTimeSeries: boolean): JavaMap {
  const mappings = new Mappings(isTimeSeries);
  for (const field of fields) if (field.type !== 'alias') mappings.add(field);
  for (const field of fields) if (field.type === 'alias') mappings.addAlias(field);
  return mappings.finish();
}

const isContainer = ({ type }: JavaMap) => type === undefined || type === 'object' || type === 'nested';

/** Of two fields with one name the first counts, as in Fleet. Objects are merged. */
class Mappings {
  private readonly root: JavaMap = {};
  private readonly rules = new Map<string, JavaMap>();
  private readonly runtime: JavaMap = {};

  constructor(private readonly isTimeSeries: boolean) {}

  add(field: Field): void {
    if (field.name.includes('*') || (field.type === 'object' && field.object_type)) this.addDynamic(field);
    else if (field.runtime) this.addRuntime(field);
    else this.put(field.name, mappingOf(field, this.isTimeSeries));
  }

  /** The cluster refuses an alias of a field that is not mapped. */
  addAlias(field: Field): void {
    const steps = String(field.path).split('.');
    const target = mapAt(this.root, ...steps.flatMap((step) => ['properties', step]));
    if (!isContainer(target) && target.type !== 'alias') this.put(field.name, mappingOf(field));
  }

  finish(): JavaMap {
    // A data stream needs this field, and may not ignore a malformed one.
    const type = valueAt(this.root, 'properties', '@timestamp', 'type') === 'date_nanos' ? 'date_nanos' : 'date';
    return {
      ...mergeDeeply(this.root, { properties: { '@timestamp': { type, ignore_malformed: false } } }),
      dynamic_templates: [...this.rules].map(([name, rule]) => ({ [name]: rule })),
      runtime: Object.keys(this.runtime).length > 0 ? this.runtime : undefined,
    };
  }

  private put(path: string, mapping: JavaMap): void {
    const steps = path.split('.');
    let node = this.root;
    for (const [at, step] of steps.entries()) {
      if (!isContainer(node)) return;
      const properties = isMap(node.properties) ? node.properties : {};
      node.properties = properties;
      if (getKey(properties, step) === undefined) putKey(properties, step, at === steps.length - 1 ? mapping : {});
      node = mapAt(properties, step);
    }
    if (!isContainer(node) || !isContainer(mapping)) return;
    Object.assign(node, mergeDeeply(node, mapping), node.type === 'nested' && { type: 'nested' });
  }

  private addDynamic(field: Field): void {
    const path_match = field.name.includes('*') ? field.name : `${field.name}.*`;
    // This lets the rule apply where the data stream's other unknown fields are not mapped.
    const parent = path_match.replace(/\.?[^.]*\*.*/, '');
    if (parent !== '') this.put(parent, { type: 'object', dynamic: true, subobjects: field.subobjects });

    const mapping = mappingOf({ ...field, type: field.object_type ?? field.type }, this.isTimeSeries);
    const type = String(mapping.type);
    if (type === 'object' || this.rules.has(field.name)) return;
    const jsonType = field.object_type_mapping_type ?? JSON_TYPES.find(([types]) => types.test(type))?.[1] ?? '*';
    if (jsonType === '*' && !takesObjects(type)) {
      // `*` also matches dots, so the rule would take an object on the way for a value, and refuse its document.
      this.rules.set(`${field.name} objects`, {
        path_match,
        match_mapping_type: 'object',
        mapping: { type: 'object' },
      });
    }
    const target = field.runtime ? { runtime: { type } } : { mapping };
    this.rules.set(field.name, { path_match, match_mapping_type: jsonType, ...target });
  }

  private addRuntime(field: Field): void {
    const { type, format } = mappingOf(field);
    const script = typeof field.runtime === 'string' ? { source: field.runtime.trim() } : undefined;
    putKey(this.runtime, field.name, { type, format, script });
  }
}
