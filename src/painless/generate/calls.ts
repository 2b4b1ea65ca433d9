/** Strings, lists and maps are tested for inline and linked ahead. Any other receiver goes through a call site. */

import { type Code, joinCode, js } from '../../engine/generate/code.js';
import { Pattern } from '../../java/regex/pattern.js';
import { JavaObject } from '../../java/values.js';
import type { Term, TermOf } from '../check/program.js';
import { isSubtype } from '../classes.js';
import { CallSite, dynamicCallSite, linkDynamic, overrideOf } from '../runtime/dispatch.js';
import { boxerOf } from '../runtime/primitives.js';
import { CHAR, DEF, type Type } from '../types/type.js';
import { failOnNull } from './access.js';
import { COMMON_RECEIVERS } from './common-receivers.js';
import { builtOnce, isConstantTable, isLookUp } from './constant-tables.js';
import { commaSeparated, type Frame, literalOf } from './frame.js';
import { generateRemoveIf } from './map-walks.js';
import { methodOf } from './order-free.js';
import { generateTerm } from './terms.js';

type Call = TermOf<'methodCall' | 'dynamicCall'>;

const MOST_INLINE_CHOICES = 6;
const PATTERN_METHODS = new Map([
  ['find/0', js`test`],
  ['matches/0', js`matches`],
  ['replaceAll/1', js`replaceAll`],
]);

/** `link` gives what to call for a receiver of a common type, and `general` the call for any other. */
function dispatching(
  { receiver, args, at, type: resultType }: Call,
  name: string,
  frame: Frame,
  link: (type: Type) => unknown,
  general: (self: Code, values: Code, isRare: boolean) => Code,
): Code {
  return frame.holding([receiver, ...args], (self, ...rest) => {
    const values = commaSeparated([self, ...rest]);
    const branches = COMMON_RECEIVERS.flatMap(({ type, test, shortcuts, onlyShortcuts }) => {
      const known = shortcuts.get(`${name}/${args.length}`);
      const shortcut = (known?.fits?.(args) ?? true) ? known : undefined;
      const target = isSubtype(type, receiver.type) && (shortcut || !onlyShortcuts) ? link(type) : undefined;
      if (target === undefined) return [];
      const linked = frame.failingAt(at, js`${target}(${values})`);
      if (shortcut === undefined) return js`${test(self)} ? ${linked} : `;
      const result = shortcut.code(self, ...rest);
      const quick = name === 'charAt' && resultType === DEF ? js`${boxerOf(CHAR)}(${result})` : js`(${result})`;
      return js`${test(self)} ? (${shortcut.when ? js`${shortcut.when(self, ...rest)} ? ${quick} : ${linked}` : quick}) : `;
    });
    return js`${joinCode(branches)}${frame.failingAt(at, general(self, values, branches.length > 0))}`;
  });
}

export function generateCall(call: Call, frame: Frame): Code {
  const general = (term: Call) =>
    term.kind === 'methodCall' ? generateMethodCall(term, frame) : generateDynamicCall(term, frame);
  return generateRemoveIf(call, frame, general) ?? generateMatcherCall(call, frame, general) ?? general(call);
}

/** `pattern.matcher(text).find()` and its like need no Matcher. */
function generateMatcherCall(call: Call, frame: Frame, general: (call: Call) => Code): Code | undefined {
  const method = PATTERN_METHODS.get(`${methodOf(call)}/${call.args.length}`);
  const matcher = call.receiver as Call;
  const areInert = call.args.every((argument) => typeof literalOf(argument) === 'string');
  if (method === undefined || !areInert || methodOf(matcher) !== 'matcher' || matcher.args.length !== 1)
    return undefined;
  return frame.holding([matcher.receiver, matcher.args[0], ...call.args], (pattern, text, ...rest) => {
    const receiver = {
      ...matcher,
      receiver: frame.held(pattern, matcher.receiver),
      args: [frame.held(text, matcher.args[0])],
    };
    const direct = frame.failingAt(call.at, js`${pattern}.${method}(${commaSeparated([text, ...rest])})`);
    return js`${pattern} instanceof ${Pattern} && typeof ${text} === 'string' ? ${direct} : ${general({ ...call, receiver })}`;
  });
}

function generateDynamicCall(call: TermOf<'dynamicCall'>, frame: Frame): Code {
  const { name, argumentTypes } = call;
  const link = (type: Type) => linkDynamic(type, name, argumentTypes);
  return dispatching(
    call,
    name,
    frame,
    link,
    (self, values, isRare) => js`${targetAt(dynamicCallSite(name, argumentTypes), self, isRare)}(${values})`,
  );
}

function generateMethodCall(call: TermOf<'methodCall'>, frame: Frame): Code {
  const { method, args } = call;
  const choices = call.receiver.kind === 'list' && method.name === 'contains' ? call.receiver.items.map(literalOf) : [];
  if (choices.length > 0 && choices.every((choice) => typeof choice === 'string' || choice === null))
    return oneOf(choices, args[0], frame);

  const receiver =
    isLookUp(method.name) && isConstantTable(call.receiver) ? builtOnce(call.receiver, frame) : call.receiver;
  const link = (type: Type) => overrideOf(method, type);
  return dispatching(
    { ...call, receiver },
    method.name,
    frame,
    link,
    (self, values, isRare) =>
      js`${self} === null ? ${failOnNull(receiver, method.name, method.parameters)} : ${targetAt(new CallSite(method.name, link), self, isRare)}(${values})`,
  );
}

/**
 * The first test is written out, so that V8 learns the class at this very call. Not so where it will rarely run: V8
 * optimises a function the later, the more of its code lies idle.
 */
function targetAt(site: CallSite<unknown>, self: Code, isRare: boolean): Code {
  if (isRare) return js`${site}.on(${self})`;
  return js`(${self} instanceof ${JavaObject} && ${self}.className === ${site}.last?.className ? ${site}.last.target : ${site}.on(${self}))`;
}

function oneOf(choices: readonly unknown[], term: Term, frame: Frame): Code {
  if (choices.length > MOST_INLINE_CHOICES) return js`${new Set(choices)}.has(${generateTerm(term, frame)})`;
  return frame.holding([term], (value) =>
    joinCode(
      choices.map((choice) => js`${value} === ${choice}`),
      js` || `,
    ),
  );
}
