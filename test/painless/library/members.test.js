// Calls every member with arguments that other members have produced, and checks each result against its signature.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { JavaArray } from '#src/java/arrays.js';
import { JavaException } from '#src/java/exception.js';
import { Locale } from '#src/java/locale.js';
import { Random } from '#src/java/math/random.js';
import { Pattern } from '#src/java/regex/pattern.js';
import { functionalSignature, typeNamed } from '#src/painless/classes.js';
import { CLASSES } from '#src/painless/library/index.js';
import { TIME_CLASSES } from '#src/painless/library/time/index.js';
import { instanceTest } from '#src/painless/runtime/casts.js';

const ROUNDS = 15;
const random = new Random(1n);
const pick = (choices) => choices[random.nextIntBelow(choices.length)];

const isWithin = (low, high) => (value) => Object.is(value, value | 0) && value >= low && value <= high;
const PRIMITIVES = {
  boolean: { samples: [true, false], fits: (value) => typeof value === 'boolean' },
  byte: { samples: [0, -1, 7], fits: isWithin(-128, 127) },
  short: { samples: [0, -1, 300], fits: isWithin(-32768, 32767) },
  char: { samples: [0x30, 0x61, 0xd83d], fits: isWithin(0, 0xffff) },
  int: { samples: [0, 0, 1, 1, 2, 3, 10, -1], fits: isWithin(-(2 ** 31), 2 ** 31 - 1) },
  long: {
    samples: [0, 1, 3, -1],
    fits: (value) => !Object.is(value, -0) && Number.isSafeInteger(Number(value)) === (typeof value === 'number'),
  },
  float: { samples: [0, -1.5, Number.NaN], fits: (value) => Object.is(Math.fround(value), value) },
  double: { samples: [0, -0, 2, -1.5, 1e300, Number.NaN], fits: (value) => typeof value === 'number' },
};

const TEXTS = [
  '',
  'a',
  '12',
  '0.5',
  '%s',
  'a.0',
  'constructor',
  '__proto__',
  'toJSON',
  'EUR',
  '10.0.0.1',
  '1-2-1003-4-5',
];
const freshValues = () => [
  ...TEXTS,
  1,
  2.5,
  true,
  [],
  [1, 2],
  ['b', 'a'],
  {},
  { a: [1] },
  Locale.US,
  Pattern.compile('(a)|b'),
];
const produced = new Map();
/** For each type, the keys of the fresh and the produced values that fit it. It is rebuilt in each round. */
const candidates = new Map();

function candidatesFor(type) {
  const fits = instanceTest(type);
  const isAnything = ['def', 'java.lang.Object'].includes(type.name);
  const keys = [...freshValues().entries(), ...(isAnything ? [] : produced)].filter(([, value]) => fits(value));
  return keys.map(([key]) => key);
}

function sampleOf(type) {
  if (PRIMITIVES[type.name]) return pick(PRIMITIVES[type.name].samples);
  if (type.item) return new JavaArray(type.item.className, [sampleOf(type.item), sampleOf(type.item)]);
  const lambda = functionalSignature(type);
  if (lambda) return () => (lambda.returns.name === 'void' ? undefined : sampleOf(lambda.returns));
  if (!candidates.has(type)) candidates.set(type, candidatesFor(type));
  if (candidates.get(type).length === 0) return null;
  const key = pick(candidates.get(type));
  return produced.get(key) ?? freshValues()[key];
}

function fits(value, type) {
  if (type.name === 'void') return true;
  if (PRIMITIVES[type.name]) return PRIMITIVES[type.name].fits(value);
  if (value === null) return true;
  if (functionalSignature(type)) return typeof value === 'function';
  if (value === undefined || typeof value === 'function' || typeof value === 'bigint') return false;
  if (Array.isArray(value) && value.includes(undefined)) return false;
  if (type.item && !value.items?.every((item) => fits(item, type.item))) return false;
  return type.item !== undefined || instanceTest(type)(value);
}

const resolve = (name) => typeNamed(name.replaceAll('$', '.'));

const members = CLASSES.filter((owner) => !TIME_CLASSES.includes(owner) && !owner.hidden).flatMap((owner) =>
  Object.entries(owner.members).map(([signature, implementation]) => {
    const [, isStatic, returns = owner.name, name, parameters] = /^(static )?(?:(\S+) )?(\w+)(?:\((.*)\))?$/.exec(
      signature,
    );
    const types = [...(isStatic || name === 'new' ? [] : [owner.name]), ...(parameters ? parameters.split(', ') : [])];
    const call = parameters === undefined ? () => implementation : implementation;
    return { title: `${owner.name} ${signature}`, call, types: types.map(resolve), returns: resolve(returns) };
  }),
);

test('every member gives a value of its declared type, or throws a Java exception', () => {
  const faults = new Map();
  const answered = new Set();
  for (let round = 0; round < ROUNDS; round++) {
    candidates.clear();
    for (const { title, call, types, returns } of members) {
      const values = types.map(sampleOf);
      if (values.includes(null)) continue;
      try {
        const result = call(...values);
        answered.add(title);
        if (!fits(result, returns)) faults.set(title, `gave ${String(result)}`);
        else if (returns.name !== 'void' && typeof result === 'object' && result !== null && !Array.isArray(result)) {
          produced.set(result.className ?? title, result);
        }
      } catch (thrown) {
        if (!(thrown instanceof JavaException)) faults.set(title, `threw ${thrown}`);
      }
    }
  }
  assert.deepEqual([...faults], []);
  assert.ok(answered.size > 0.8 * members.length, `only ${answered.size} of ${members.length} members gave a result`);
});
