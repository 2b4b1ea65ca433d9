/** A constant key becomes a property access of its own, so that V8 learns the shapes of the maps at each place. */

import { type Code, js } from '../../engine/generate/code.js';
import { checkMetadata, isMetadataKey } from '../../engine/metadata.js';
import { JavaArray } from '../../java/arrays.js';
import { lastWalk } from '../../java/collections/any-key.js';
import { isPlainMap } from '../../java/collections/marks.js';
import { isInheritedKey } from '../../java/maps.js';
import { isMap } from '../../java/values.js';
import type { Place, Term } from '../check/program.js';
import { findGetter, isSubtype } from '../classes.js';
import { arrayPosition, getterSite, loadItem, setterSite, storeItem } from '../runtime/access.js';
import { nullReceiver } from '../runtime/failures.js';
import { DEF, HASH_MAP, MAP, OBJECT, STRING, type Type } from '../types/type.js';
import { type Frame, literalOf } from './frame.js';
import { generateTerm } from './terms.js';

type Member = Exclude<Place, { kind: 'variable' }>;

/** `ctx` or `params`, when the term is that variable and it still holds the map that the script was given. */
function inputNameOf(term: Term): string | undefined {
  return term.kind === 'variable' && term.variable.isInput && !term.variable.isReassigned
    ? term.variable.name
    : undefined;
}

/** Java's message for a null receiver with a static type. */
export function failOnNull(receiver: Term, method: string, parameters: readonly Type[]): Code {
  const shown = (type: Type) =>
    type === DEF || type === OBJECT ? 'Object' : type === STRING ? 'String' : type.className;
  const call = `${shown(receiver.type)}.${method}(${parameters.map(shown).join(', ')})`;
  // A variable that may hold a part of `params` is read through a function of the runtime.
  const read = receiver.kind === 'intrinsic' && receiver.args.length === 1 ? receiver.args[0] : receiver;
  const name = read.kind === 'variable' ? read.variable.name : '<local>';
  return js`${nullReceiver}(${`Cannot invoke "${call}" because "${name}" is null`})`;
}

function keyOf(member: Member): Term {
  return member.kind === 'item' ? member.index : { kind: 'constant', type: DEF, at: member.at, value: member.name };
}

/** The key, when it is a constant that a map holds as an ordinary property. */
export function propertyOf(member: Member): string | undefined {
  const key = literalOf(keyOf(member));
  const { type } = member.receiver;
  if (typeof key !== 'string' || isInheritedKey(key) || !(type === DEF || isSubtype(type, MAP))) return undefined;
  return member.kind === 'field' && findGetter(HASH_MAP, key) ? undefined : key;
}

export function generateLoad(member: Member, frame: Frame): Code {
  const { receiver, at } = member;
  const property = propertyOf(member);
  if (property !== undefined && inputNameOf(receiver))
    return js`(${generateTerm(receiver, frame)}[${property}] ?? null)`;
  return frame.holding([receiver, keyOf(member)], (self, key) => {
    const general = frame.failingAt(at, generalLoad(member, self, key));
    if (property === undefined) return general;
    return js`${isMap}(${self}) ? ${frame.knownMaps?.remembering(receiver, self) ?? self}[${property}] ?? null : ${general}`;
  });
}

function generalLoad(member: Member, self: Code, key: Code): Code {
  const { type } = member.receiver;
  if (type.item)
    return member.kind === 'field' ? js`${self}.items.length` : js`${self}.items[${arrayPosition}(${self}, ${key})]`;
  const load = js`${loadItem}(${self}, ${key})`;
  if (type !== DEF) return js`${self} === null ? ${failOnNull(member.receiver, 'get', [DEF])} : ${load}`;
  if (member.kind === 'item') return load;
  const general = js`${getterSite(member.name)}.on(${self})(${self})`;
  return member.name === 'length'
    ? js`${Array.isArray}(${self}) ? ${self}.length : ${self} instanceof ${JavaArray} ? ${self}.items.length : ${general}`
    : general;
}

export function generateStore(place: Place, term: Term, frame: Frame): Code {
  if (place.kind === 'variable') return js`(${frame.nameOf(place.variable)} = ${generateTerm(term, frame)})`;
  const { receiver, at } = place;
  const property = propertyOf(place);
  return frame.holding([receiver, keyOf(place), term], (self, key, value) => {
    const general = frame.failingAt(at, js`(${generalStore(place, self, key, value)}, ${value})`);
    const inputName = inputNameOf(receiver);
    if (property === undefined || inputName === 'params') return general;
    if (inputName === 'ctx' && isMetadataKey(property)) {
      return js`${frame.failingAt(at, js`${checkMetadata}(${property}, ${value})`)}, ${general}`;
    }
    // A map with a mark keeps an order of its own, and one that is being walked must notice a new key.
    const isPlain = inputName ? js`true` : js`${isPlainMap}(${self})`;
    return js`${isPlain} && ${self} !== ${lastWalk}.map ? ${self}[${property}] = ${value} : ${general}`;
  });
}

function generalStore(member: Member, self: Code, key: Code, value: Code): Code {
  const { type } = member.receiver;
  if (type.item) return js`${self}.items[${arrayPosition}(${self}, ${key})] = ${value}`;
  const store = js`${storeItem}(${self}, ${key}, ${value})`;
  if (type !== DEF) return js`${self} === null ? ${failOnNull(member.receiver, 'put', [DEF, DEF])} : ${store}`;
  return member.kind === 'item' ? store : js`${setterSite(member.name)}.on(${self})(${self}, ${value})`;
}
