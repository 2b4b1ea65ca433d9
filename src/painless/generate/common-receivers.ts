/** The receivers that generated code tests for itself, and their methods that it writes out. */
import { type Code, js } from '../../engine/generate/code.js';
import { MapEntry } from '../../java/collections/map-entry.js';
import { isPlainMap, MARK } from '../../java/collections/marks.js';
import { MAX_ITEMS } from '../../java/collections/size-limit.js';
import { isInheritedKey } from '../../java/maps.js';
import type { Term } from '../check/program.js';
import { ARRAY_LIST, HASH_MAP, INT, MAP_ENTRY, STRING, type Type } from '../types/type.js';
import { alreadyIs } from './casts.js';
import { literalOf } from './frame.js';

/** A way to run a method that cannot fail. It gives the method's own result type, unboxed. */
export interface Shortcut {
  code(self: Code, ...args: Code[]): Code;
  /** What must hold at run time. */
  when?(self: Code, ...args: Code[]): Code;
  /** What must hold of the arguments as they are written. */
  fits?(args: readonly Term[]): boolean;
}

interface CommonReceiver {
  type: Type;
  test(self: Code): Code;
  /** By name and arity. */
  shortcuts: Map<string, Shortcut>;
  /** Set where the type is an interface, whose other methods depend on the class. */
  onlyShortcuts?: boolean;
}

const withText = (code: Shortcut['code']): Shortcut => ({
  code,
  when: (_self, text) => js`typeof ${text} === 'string'`,
});

const withKey = (code: Shortcut['code']): Shortcut => ({
  code,
  fits([argument]) {
    const key = literalOf(argument);
    return typeof key === 'string' && !isInheritedKey(key);
  },
});

const isIndexBelow = (index: Code, end: Code) => js`${alreadyIs(index, INT)} && ${index} >= 0 && ${index} < ${end}`;
const atIndex = (code: Shortcut['code']): Shortcut => ({
  code,
  when: (self, index) => isIndexBelow(index, js`${self}.length`),
});

export const COMMON_RECEIVERS: CommonReceiver[] = [
  {
    type: STRING,
    test: (self) => js`typeof ${self} === 'string'`,
    shortcuts: new Map<string, Shortcut>([
      ['length/0', { code: (self) => js`${self}.length` }],
      ['isEmpty/0', { code: (self) => js`${self} === ''` }],
      ['toString/0', { code: (self) => self }],
      ['toLowerCase/0', { code: (self) => js`${self}.toLowerCase()` }],
      ['equals/1', { code: (self, other) => js`${self} === ${other}` }],
      ['contains/1', withText((self, text) => js`${self}.includes(${text})`)],
      ['indexOf/1', withText((self, text) => js`${self}.indexOf(${text})`)],
      ['startsWith/1', withText((self, text) => js`${self}.startsWith(${text})`)],
      ['endsWith/1', withText((self, text) => js`${self}.endsWith(${text})`)],
      ['charAt/1', atIndex((self, index) => js`${self}.charCodeAt(${index})`)],
      ['substring/1', atIndex((self, from) => js`${self}.slice(${from})`)],
      [
        'substring/2',
        {
          code: (self, from, to) => js`${self}.slice(${from}, ${to})`,
          when: (self, from, to) => js`${isIndexBelow(to, js`${self}.length + 1`)} && ${isIndexBelow(from, to)}`,
        },
      ],
    ]),
  },
  {
    type: ARRAY_LIST,
    test: (self) => js`${Array.isArray}(${self}) && ${self}[${MARK}] === undefined`,
    shortcuts: new Map<string, Shortcut>([
      ['size/0', { code: (self) => js`${self}.length` }],
      ['getLength/0', { code: (self) => js`${self}.length` }],
      ['isEmpty/0', { code: (self) => js`${self}.length === 0` }],
      ['contains/1', withText((self, text) => js`${self}.includes(${text})`)],
      ['get/1', atIndex((self, index) => js`${self}[${index}]`)],
      [
        'add/1',
        {
          code: (self, item) => js`${self}.push(${item}) > 0`,
          when: (self, item) => js`${self}.length < ${MAX_ITEMS} && typeof ${item} === 'string'`,
        },
      ],
    ]),
  },
  {
    type: HASH_MAP,
    test: (self) => js`${isPlainMap}(${self})`,
    shortcuts: new Map([
      ['get/1', withKey((self, key) => js`${self}[${key}] ?? null`)],
      ['containsKey/1', withKey((self, key) => js`${self}[${key}] !== undefined`)],
    ]),
  },
  {
    type: MAP_ENTRY,
    test: (self) => js`${self} instanceof ${MapEntry}`,
    shortcuts: new Map<string, Shortcut>([
      ['getKey/0', { code: (self) => js`${self}.getKey()` }],
      ['getValue/0', { code: (self) => js`${self}.getValue()` }],
    ]),
    onlyShortcuts: true,
  },
];
