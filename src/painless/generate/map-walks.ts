/** Walks over a plain map as `for…in`, where order-free.ts allows it. Any other receiver takes the general way. */

import { type Code, evaluate, identifier, joinCode, js } from '../../engine/generate/code.js';
import { SimpleImmutableEntry } from '../../java/collections/map-entry.js';
import { isPlainMap } from '../../java/collections/marks.js';
import { BoxedNumber } from '../../java/numbers.js';
import { Pattern } from '../../java/regex/pattern.js';
import type { Value } from '../../java/values.js';
import type { StepOf, Term, TermOf } from '../check/program.js';
import { converterTo } from '../runtime/casts.js';
import { BOOLEAN } from '../types/type.js';
import type { Frame } from './frame.js';
import { methodOf, type OrderFreedom, orderFreedomOf } from './order-free.js';
import { everyPart, nullSafeAccessOf } from './parts.js';

type Call = TermOf<'methodCall' | 'dynamicCall'>;

const ITEMS_BY_VIEW = new Map<string | undefined, (key: Code, value: Code) => Code>([
  ['values', (_key, value) => value],
  ['keySet', (key) => key],
  ['entrySet', (key, value) => js`new ${SimpleImmutableEntry}(${key}, ${value})`],
]);

interface View {
  map: Term;
  itemOf(key: Code, value: Code): Code;
  /** The same view of another term. */
  of(map: Term): Term;
}

/** `map.values()`, `map.keySet()` or `map.entrySet()`, also with `?.`. */
function viewOf(term: Term): View | undefined {
  if (term.kind === 'let') {
    const inner = nullSafeAccessOf(term);
    const view = inner && viewOf(inner);
    return view && { map: term.value, itemOf: view.itemOf, of: (value) => ({ ...term, value }) };
  }
  const itemOf = ITEMS_BY_VIEW.get(methodOf(term));
  const call = term as Call;
  return itemOf && call.args.length === 0
    ? { map: call.receiver, itemOf, of: (receiver) => ({ ...call, receiver }) }
    : undefined;
}

function isScalar(value: Value): boolean {
  if (typeof value !== 'object') return typeof value !== 'function';
  return value === null || value instanceof Pattern || value instanceof BoxedNumber;
}

/** A view, a list, an Optional or a lambda may hold the very map that is being walked. */
function mayLeadToMap(value: Value): boolean {
  return Array.isArray(value) ? !value.every(isScalar) : !isScalar(value);
}

function canWalk(map: Code, { outside }: OrderFreedom, frame: Frame): Code {
  const guards = [...outside].map((variable) => js` && !${mayLeadToMap}(${frame.nameOf(variable)})`);
  return js`${isPlainMap}(${map})${joinCode(guards)}`;
}

export function generateRemoveIf(call: Call, frame: Frame, general: (call: Call) => Code): Code | undefined {
  const view = methodOf(call) === 'removeIf' && call.args.length === 1 ? viewOf(call.receiver) : undefined;
  const [argument] = call.args;
  const given = argument?.kind === 'cast' ? argument.operand : argument;
  const lambda = given?.kind === 'overloads' ? given.byArity[1] : given;
  if (view === undefined || lambda?.kind !== 'lambda' || lambda.parameters.length !== 1) return undefined;
  const freedom = orderFreedomOf(lambda.parameters, lambda.body);
  if (freedom === undefined) return undefined;

  return frame.holding([view.map, argument], (map, held) => {
    const test = given === lambda ? held : js`${held}.byArity[1]`;
    const receiver = view.of(frame.held(map, view.map));
    const inOrder = general({ ...call, receiver, args: [frame.held(held, argument)] });
    return js`(${canWalk(map, freedom, frame)} ? ${removerOf(view.itemOf, !freedom.removes)}(${map}, ${test}) : undefined) ?? ${inOrder}`;
  });
}

/**
 * One function for each call, so that V8 can inline the test. Which entries are gone when a test fails does depend on
 * the order, so it then puts them back and gives `undefined`. A test that removes things itself cannot be undone.
 */
function removerOf(itemOf: (key: Code, value: Code) => Code, canUndo: boolean): unknown {
  const walk = js`for (const key in map) {
    const value = map[key];
    if (value === undefined) continue;
    const verdict = test(${itemOf(js`key`, js`value`)});
    if (verdict === false) continue;
    if (verdict !== true) ${converterTo(BOOLEAN, 'linked')}(verdict);
    removed = ${canUndo ? js`{ key, value, earlier: removed }` : true};
    map[key] = undefined;
  }
  return removed !== undefined;`;
  const undo = js`for (; removed !== undefined; removed = removed.earlier) map[removed.key] = removed.value;`;
  return evaluate(js`function (map, test) { let removed; ${canUndo ? js`try { ${walk} } catch { ${undo} }` : walk} }`);
}

/** `body` gives the code of one turn, and `general` that of the ordinary loop. */
export function generateMapLoop(
  loop: StepOf<'forEach'>,
  frame: Frame,
  body: () => Code,
  general: (iterable: Term) => Code,
): Code | undefined {
  const view = viewOf(loop.iterable);
  // The body is generated twice, so loops within loops would multiply.
  const isSimple = everyPart(loop.body).every(
    ({ kind }) => kind !== 'forEach' && kind !== 'break' && kind !== 'return',
  );
  const freedom = view && isSimple ? orderFreedomOf([loop.item], loop.body) : undefined;
  // A loop that changes nothing can only fail, and the order decides on which entry.
  if (view === undefined || !freedom?.removes) return undefined;

  const [map, key, value] = ['map', 'key', 'value'].map(identifier);
  return js`{
    const ${map} = ${frame.holding([view.map], (receiver) => receiver)};
    if (${isPlainMap}(${map})) {
      for (const ${key} in ${map}) {
        const ${value} = ${map}[${key}];
        if (${value} === undefined) continue;
        const ${frame.nameOf(loop.item)} = ${view.itemOf(key, value)};
        ${body()}
      }
    } else ${general(view.of(frame.held(map, view.map)))}
  }`;
}
