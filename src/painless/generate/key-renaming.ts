/**
 * Scripts that rename a map's keys do the same work on the same few keys in every document. In a script that walks keys,
 * what depends on one text alone is therefore remembered: `regex.matcher(key).replaceAll('_').toLowerCase()`, or
 * `snakeCase(key)`.
 */
import { type Code, js } from '../../engine/generate/code.js';
import { Pattern } from '../../java/regex/pattern.js';
import type { Program, Term, TermOf, UserFunction } from '../check/program.js';
import { RememberedTexts } from '../runtime/remembered-texts.js';
import { DEF, STRING } from '../types/type.js';
import { type Frame, literalOf } from './frame.js';
import { methodOf } from './order-free.js';
import { everyPart } from './parts.js';
import { generateTerm } from './terms.js';

type Call = TermOf<'methodCall' | 'dynamicCall'>;

const GIVES_KEYS = new Set<string | undefined>(['getKey', 'keySet', 'forEach']);
const TEXT_METHODS = new Set<string | undefined>(['replace', 'toLowerCase', 'toUpperCase']);
/** Nothing in these reads a clock or draws a random number, and they hand out nothing that does. */
const PURE_CLASSES = new Set(['String', 'StringBuilder', 'Character', 'Integer', 'ArrayList']);

/** A term that is a function of `text`, and at most of one `pattern` besides. */
interface Renaming {
  text: Term;
  pattern?: Term;
  /** The same term for another text. */
  of(text: Term): Term;
}

/** The texts of renamings whose code is being generated. */
const underWay = new WeakSet<Term>();

export function walksKeys({ body, functions }: Program): boolean {
  const parts = everyPart([...body, ...functions.flatMap((each) => each.body)]);
  return parts.some((part) => 'receiver' in part && GIVES_KEYS.has(methodOf(part)));
}

export function generateRenaming(term: Term, frame: Frame): Code | undefined {
  const renaming = frame.walksKeys ? renamingOf(term) : undefined;
  if (renaming === undefined || underWay.has(renaming.text)) return undefined;
  const remembered = new RememberedTexts();
  const pattern = renaming.pattern && generateTerm(renaming.pattern, frame);
  return frame.holding([renaming.text], (text) => {
    const held = frame.held(text, renaming.text);
    underWay.add(held);
    const work = generateTerm(renaming.of(held), frame);
    return js`${remembered}.resultFor(${text}, ${pattern}) ?? ${remembered}.keep(${text}, ${pattern}, ${work})`;
  });
}

function renamingOf(term: Term): Renaming | undefined {
  if (term.kind === 'functionCall') {
    const mapsText =
      term.args.length === 1 && [term, ...term.args].every(({ type }) => type === STRING || type === DEF);
    if (!mapsText || !isPure(term.callee, new Set())) return undefined;
    return { text: term.args[0], of: (text) => ({ ...term, args: [text] }) };
  }
  const name = methodOf(term);
  const call = term as Call;
  if (name === undefined || !call.args.every((argument) => typeof literalOf(argument) === 'string')) return undefined;
  if (name === 'replaceAll') return replacementOf(call);
  if (!TEXT_METHODS.has(name)) return undefined;
  const inner = renamingOf(call.receiver) ?? { text: call.receiver, of: (text: Term) => text };
  return { ...inner, of: (text) => ({ ...call, receiver: inner.of(text) }) };
}

/** `pattern.matcher(text).replaceAll('…')`. */
function replacementOf(call: Call): Renaming | undefined {
  const matcher = call.receiver as Call;
  if (methodOf(matcher) !== 'matcher' || matcher.args.length !== 1) return undefined;
  const { receiver: pattern, args } = matcher;
  const isFixed = pattern.kind === 'constant' || (pattern.kind === 'variable' && !pattern.variable.isReassigned);
  if (!isFixed) return undefined;
  return { text: args[0], pattern, of: (text) => ({ ...call, receiver: { ...matcher, args: [text] } }) };
}

/** A function sees nothing but its arguments and what the library's static members give it. */
function isPure(callee: UserFunction, visited: Set<UserFunction>): boolean {
  if (visited.has(callee)) return true;
  visited.add(callee);
  return everyPart(callee.body).every((part) => {
    if (part.kind === 'functionCall') return isPure(part.callee, visited);
    if (part.kind === 'constant')
      return typeof part.value !== 'object' || part.value === null || part.value instanceof Pattern;
    if (part.kind === 'staticCall') return PURE_CLASSES.has(part.method.owner.simpleName);
    return part.kind !== 'intrinsic';
  });
}
