/** What a value is at run time, and its conversion to a static type. */
import { BoxedCharacter } from '../../java/character.js';
import { cannotCast } from '../../java/collections/compare.js';
import { classCast, type JavaException, nullPointer } from '../../java/exception.js';
import { BoxedByte, BoxedDouble, BoxedFloat, BoxedLong, BoxedShort, isNumber, type Long } from '../../java/numbers.js';
import { classNameOf } from '../../java/objects.js';
import { isMap, type Value } from '../../java/values.js';
import { functionalSignature, isSubtype } from '../classes.js';
import {
  BOOLEAN,
  BYTE,
  boxOf,
  CHAR,
  DEF,
  DOUBLE,
  FLOAT,
  INT,
  isPrimitive,
  LIST,
  LONG,
  MAP,
  NUMBER,
  OBJECT,
  SHORT,
  STRING,
  type Type,
  typeOfClass,
  unboxed,
  widens,
} from '../types/type.js';
import { box, convertNumber } from './primitives.js';

/**
 * `linked` is the JVM's own conversion of a dynamic call's arguments and result, and `downcast` is a cast from a static
 * type. Neither turns one box into another, and each words its errors in its own way. `item` is the explicit cast of a
 * `def`'s item to the primitive variable of a for-each loop.
 */
export type CastMode = 'implicit' | 'explicit' | 'linked' | 'downcast' | 'item';

export type Converter = (value: Value) => unknown;

const interfaces = new WeakMap<object, Type>();

/** A functional interface's value is a bare function. Its type is noted when it becomes a `def`. */
export function noteInterface(value: Value, type: Type): Value {
  if (typeof value === 'function') interfaces.set(value, type);
  return value;
}

export function runtimeTypeOf(value: NonNullable<Value>): Type {
  return typeof value === 'function' ? (interfaces.get(value) ?? OBJECT) : typeOfClass(classNameOf(value));
}

/** The primitive type of a boxed number or character. */
export function numericTypeOf(value: Value): Type | undefined {
  if (typeof value === 'number') return (value | 0) === value ? INT : Number.isInteger(value) ? LONG : DOUBLE;
  if (typeof value !== 'object') return undefined;
  if (value instanceof BoxedLong) return LONG;
  if (value instanceof BoxedDouble) return DOUBLE;
  if (value instanceof BoxedFloat) return FLOAT;
  if (value instanceof BoxedCharacter) return CHAR;
  if (value instanceof BoxedShort) return SHORT;
  return value instanceof BoxedByte ? BYTE : undefined;
}

/** For a value that has a `numericTypeOf`. */
export function unbox(value: Value): Long {
  return typeof value === 'number' ? value : (value as BoxedLong).value;
}

export function nullValue(name: string): JavaException {
  return nullPointer(`Cannot invoke "Object.getClass()" because "${name}" is null`);
}

const instanceTests = new Map<Type, (value: Value) => boolean>([
  [OBJECT, (value) => value !== null],
  [DEF, (value) => value !== null],
  [STRING, (value) => typeof value === 'string'],
  [NUMBER, isNumber],
  [MAP, isMap],
  [LIST, Array.isArray],
]);

export function instanceTest(type: Type): (value: Value) => boolean {
  let test = instanceTests.get(type);
  if (test === undefined) {
    const verdicts = new Map<Type, boolean>();
    test = (value) => {
      if (value === null) return false;
      const actual = runtimeTypeOf(value);
      const verdict = verdicts.get(actual);
      if (verdict !== undefined) return verdict;
      return verdicts.set(actual, isSubtype(actual, type)).get(actual) === true;
    };
    instanceTests.set(type, test);
  }
  return test;
}

const converters: Record<CastMode, Map<Type, Converter>> = {
  implicit: new Map(),
  explicit: new Map(),
  linked: new Map(),
  downcast: new Map(),
  item: new Map(),
};

/** Converts a `def` to the type, or throws. */
export function converterTo(type: Type, mode: CastMode): Converter {
  let converter = converters[mode].get(type);
  if (converter === undefined) {
    const convertsNumbers = isPrimitive(mode === 'linked' || mode === 'downcast' ? type : unboxed(type));
    converter = convertsNumbers ? primitiveConverter(type, mode) : referenceConverter(type, mode);
    converters[mode].set(type, converter);
  }
  return converter;
}

/** For primitives and their boxes. */
function primitiveConverter(type: Type, mode: CastMode): Converter {
  const primitive = unboxed(type);
  const isExplicit = mode === 'explicit' || mode === 'item';
  const convert: Converter = (value) => {
    if (primitive === BOOLEAN) {
      if (typeof value === 'boolean') return value;
    } else {
      const actual = numericTypeOf(value);
      if (actual && (isExplicit || widens(actual, primitive))) return convertNumber(unbox(value), actual, primitive);
      if (typeof value === 'string' && primitive === CHAR && isExplicit) return stringToChar(value);
    }
    throw mismatch(value, type, mode);
  };
  return primitive === type ? convert : (value) => (value === null ? null : box(convert(value), primitive));
}

function referenceConverter(type: Type, mode: CastMode): Converter {
  const fits = instanceTest(type);
  const takesFunctions = functionalSignature(type) !== undefined;
  return (value) => {
    if (value === null || fits(value) || (takesFunctions && typeof value === 'function')) return value;
    if (type === STRING && mode === 'explicit' && value instanceof BoxedCharacter) return value.toString();
    throw mismatch(value, type, mode);
  };
}

export function stringToChar(text: string): number {
  if (text.length !== 1) throw classCast('cannot cast java.lang.String with length not equal to one to char');
  return text.charCodeAt(0);
}

function nullUnboxing(type: Type): JavaException {
  const method = `java.lang.Number.${widens(LONG, type) ? type.name : 'int'}Value()`;
  const source = 'sun.invoke.util.ValueConversions.primitiveConversion(sun.invoke.util.Wrapper, Object, boolean)';
  return nullPointer(`Cannot invoke "${method}" because the return value of "${source}" is null`);
}

function mismatch(value: Value, type: Type, mode: CastMode): JavaException {
  if (value === null) return mode === 'linked' ? nullUnboxing(type) : nullValue('value');
  const actual = runtimeTypeOf(value);
  const primitive = unboxed(type);
  if (mode === 'linked') {
    if (isPrimitive(type) && !isPrimitive(unboxed(actual))) return cannotCast(value, NUMBER.className);
    return classCast(`Cannot cast ${actual.className} to ${boxOf(type).className}`);
  }
  if (mode === 'downcast' || (!isPrimitive(primitive) && type !== STRING)) return cannotCast(value, type.className);
  // Elasticsearch's own slips: it calls every cast to a box explicit, and an explicit one to double a cast to byte.
  const how = type === BOOLEAN || mode === 'item' ? '' : primitive === type ? `${mode}ly ` : 'explicitly ';
  const target = type === DOUBLE && mode === 'explicit' ? BYTE : type;
  return classCast(`cannot ${how}cast def [${unboxed(actual).name}] to ${target.name}`);
}
