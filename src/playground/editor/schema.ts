/** What the pipeline's JSON Schema says may be written at a place, in JSON and YAML alike. */
import type { Completion } from '@codemirror/autocomplete';

export interface Schema {
  $ref?: string;
  $defs?: Record<string, Schema>;
  type?: string | string[];
  description?: string;
  properties?: Record<string, Schema>;
  required?: string[];
  items?: Schema;
  enum?: string[];
  default?: unknown;
}

/** Puts in place of each reference what it stands for. The result has circles, as processors hold processors. */
export function linked(root: Schema): Schema {
  const target = (schema: Schema) => root.$defs?.[schema.$ref?.replace(/.*\//, '') ?? ''] ?? schema;
  const link = (schema: Schema): void => {
    if (schema.items) schema.items = target(schema.items);
    for (const [name, property] of Object.entries(schema.properties ?? {})) {
      link(property);
      Object.assign(schema.properties ?? {}, { [name]: target(property) });
    }
  };
  Object.values(root.$defs ?? {}).forEach(link);
  return target(root);
}

export const typeOf = (schema: Schema | undefined) => [schema?.type].flat()[0];

/** The options to write out with a new processor. Where `field` has another spelling, the schema cannot require it. */
export function usualOptions({ required, properties = {} }: Schema): [name: string, schema: Schema][] {
  return (required ?? (properties.field ? ['field'] : [])).map((name) => [name, properties[name]]);
}

/** A snippet's placeholder for a boolean or a number. */
export function blankScalar(schema: Schema): string | undefined {
  if (typeOf(schema) === 'boolean') return `\${${!schema.default}}`;
  return ['integer', 'number'].includes(typeOf(schema) ?? '') ? `\${:${schema.default ?? 0}}` : undefined;
}

export function keyCompletions(
  schema: Schema | undefined,
  taken: string[],
  applyFor: (name: string, property: Schema) => Completion['apply'],
): Completion[] {
  return Object.entries(schema?.properties ?? {})
    .filter(([name]) => !taken.includes(name))
    .map(([name, property]) => {
      const isRequired = schema?.required?.includes(name);
      const types = property.properties ? [] : [property.type ?? []].flat();
      const detail = isRequired ? 'required' : types.join(' or ');
      const boost = isRequired ? 1 : 0;
      return { label: name, detail, info: property.description, boost, apply: applyFor(name, property) };
    });
}

export function choicesOf(schema: Schema | undefined): (string | boolean)[] {
  return schema?.enum ?? (schema?.type === 'boolean' ? [true, false] : []);
}
