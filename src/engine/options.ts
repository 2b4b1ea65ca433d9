/** Checks options against their schema, and words what is wrong as Elasticsearch does. */
import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv';
import type { JavaException } from '../java/exception.js';
import { getKey, keysOf } from '../java/maps.js';
import { BoxedNumber } from '../java/numbers.js';
import { classNameOf, stringOf } from '../java/objects.js';
import type { JavaMap, Value } from '../java/values.js';
import type { OptionSchema, OptionsSchema } from './define-processor.js';

export type Refuse = (option: string | undefined, reason: string) => JavaException;

const ajv = new Ajv({
  useDefaults: true,
  allowUnionTypes: true,
  verbose: true,
  validateSchema: false,
  meta: false,
  keywords: ['origin'],
});
const validators = new WeakMap<OptionsSchema, ValidateFunction>();

const TYPE_WORDS: Record<string, string> = { array: 'list', object: 'map' };

/** Returns the declared options, with their defaults. A null counts as not given. */
export function readOptions(schema: OptionsSchema, written: JavaMap, refuse: Refuse): JavaMap {
  const options: JavaMap = {};
  for (const name in schema.properties) {
    const value = getKey(written, name);
    if (value !== undefined && value !== null) options[name] = coerce(value, schema.properties[name]);
  }
  let validate = validators.get(schema);
  if (validate === undefined) {
    validate = ajv.compile({ type: 'object', ...schema });
    validators.set(schema, validate);
  }
  if (!validate(options) && validate.errors) throw describe(validate.errors[0], refuse);
  return options;
}

export function unknownOptions(written: JavaMap, ...schemas: OptionsSchema[]): string[] {
  return keysOf(written).filter((name) => !schemas.some(({ properties }) => Object.hasOwn(properties, name)));
}

/** Elasticsearch reads a number from its text, so `"5"` will do for one. */
function coerce(value: Value, { type }: OptionSchema): Value {
  // Ajv would take a boxed number for a map.
  if (type !== undefined && value instanceof BoxedNumber) return value.toDouble();
  const wantsNumber = type === 'integer' || type === 'number';
  return wantsNumber && typeof value === 'string' && /^[-+]?\d+(\.\d+)?$/.test(value) ? Number(value) : value;
}

function describe(error: ErrorObject, refuse: Refuse): JavaException {
  if (error.keyword === 'required' && error.instancePath === '') {
    return refuse(error.params.missingProperty, 'required property is missing');
  }
  const [, option, ...within] = error.instancePath.split('/');
  const value = error.data as Value;
  if (error.keyword === 'enum') {
    return refuse(option, `value [${stringOf(value)}] is not one of [${error.params.allowedValues.join(', ')}]`);
  }
  if (error.keyword !== 'type') return refuse(option, error.message ?? 'is not valid');
  const types: string[] = [error.params.type].flat();
  if (types[0] === 'integer' && types.length === 1) {
    return refuse(option, `property cannot be converted to an int [${stringOf(value)}]`);
  }
  const wanted = types.map((type) => TYPE_WORDS[type] ?? type).join(' or ');
  const subject = within.length === 0 ? 'property' : `item [${within.join('.')}]`;
  return refuse(option, `${subject} isn't a ${wanted}, but of type [${value === null ? null : classNameOf(value)}]`);
}
