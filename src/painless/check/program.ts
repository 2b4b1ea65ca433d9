/** A checked script. Every expression has its type, every conversion is spelled out, and shorthands are expanded. */
import type { Long } from '../../java/numbers.js';
import type { Method } from '../classes.js';
import type { CastMode } from '../runtime/casts.js';
import type { ArithmeticOperator, ComparisonOperator, UnaryOperator } from '../syntax/tree.js';
import type { Type } from '../types/type.js';

export interface Variable {
  readonly name: string;
  readonly type: Type;
  /** Whether anything assigns to it after its declaration. */
  isReassigned: boolean;
  /** Set on the variable of a for-each loop and the parameters of a lambda. */
  readonly isFinal?: boolean;
  /** Set on `ctx` and `params`, which are never null. */
  readonly isInput?: boolean;
}

export interface UserFunction {
  readonly name: string;
  readonly parameters: readonly Variable[];
  readonly returns: Type;
  body: readonly Step[];
}

/** What can be assigned to. A `field` has a `def` receiver or is a map's key; an `item` is `receiver[index]`. */
export type Place = { type: Type; at: number } & (
  | { kind: 'variable'; variable: Variable }
  | { kind: 'field'; receiver: Term; name: string }
  | { kind: 'item'; receiver: Term; index: Term }
);

export type Term =
  | Place
  | ({ type: Type; at: number } & (
      | { kind: 'constant'; value: boolean | Long | string | null | object }
      | { kind: 'cast'; operand: Term; mode: CastMode }
      | { kind: 'instanceof'; operand: Term; tested: Type }
      | { kind: 'unary'; operator: UnaryOperator; operand: Term }
      | { kind: 'arithmetic'; operator: ArithmeticOperator; left: Term; right: Term }
      | { kind: 'comparison'; operator: ComparisonOperator; left: Term; right: Term }
      | { kind: 'logical'; operator: '&&' | '||' | '??'; left: Term; right: Term }
      | { kind: 'regexMatch'; isWhole: boolean; text: Term; pattern: Term }
      | { kind: 'concatenation'; parts: Term[] }
      | { kind: 'conditional'; condition: Term; left: Term; right: Term }
      | { kind: 'list' | 'arrayOf'; items: Term[] }
      | { kind: 'map'; entries: [Term, Term][] }
      | { kind: 'newArray'; sizes: Term[] }
      | { kind: 'assignment'; place: Place; value: Term }
      /** Evaluates `value` once, for `body` to use. */
      | { kind: 'let'; variable: Variable; value: Term; body: Term }
      /** Calls a function of the runtime. */
      | { kind: 'intrinsic'; run: unknown; args: Term[] }
      | { kind: 'staticCall'; method: Method; args: Term[] }
      | { kind: 'methodCall'; method: Method; receiver: Term; args: Term[] }
      | { kind: 'dynamicCall'; name: string; receiver: Term; args: Term[]; argumentTypes: Type[] }
      | { kind: 'functionCall'; callee: UserFunction; args: Term[] }
      | { kind: 'lambda'; parameters: Variable[]; captures: Variable[]; body: Step[] }
      | { kind: 'overloads'; description: string; byArity: (Term | undefined)[] }
    ));

export type Step =
  | { kind: 'evaluate' | 'throw'; term: Term }
  | { kind: 'return'; term: Term | undefined }
  | { kind: 'declare'; variable: Variable; term: Term }
  | { kind: 'if'; condition: Term; body: Step[]; otherwise: Step[] }
  | {
      kind: 'loop';
      at: number;
      testsFirst: boolean;
      initializer: Step[];
      condition?: Term;
      update?: Term;
      body: Step[];
    }
  /** `item` takes each item as the iterable holds it. */
  | { kind: 'forEach'; at: number; item: Variable; iterable: Term; body: Step[] }
  | { kind: 'try'; body: Step[]; catches: { variable: Variable; body: Step[] }[] }
  | { kind: 'break' | 'continue' };

export interface Program {
  /** `ctx` and `params`, and the document for `field()` and `metadata()`. */
  readonly inputs: { readonly ctx: Variable; readonly params: Variable; readonly document: Variable };
  readonly functions: readonly UserFunction[];
  readonly body: readonly Step[];
  /** Where the statements start, in order. */
  readonly statementOffsets: readonly number[];
  readonly usesDocument: boolean;
}

export type TermOf<Kind> = Term & { kind: Kind };
export type StepOf<Kind> = Step & { kind: Kind };

export function constant(value: TermOf<'constant'>['value'], type: Type, at: number): Term {
  return { kind: 'constant', type, at, value };
}

export function newVariable(name: string, type: Type): Variable {
  return { name, type, isReassigned: false };
}

export function read(variable: Variable, at: number): Place {
  return { kind: 'variable', type: variable.type, at, variable };
}

/** Lets `use` mention a term several times, though it is evaluated once. */
export function once(value: Term, use: (value: Term) => Term): Term {
  if (value.kind === 'constant' || (value.kind === 'variable' && value.variable.isInput)) return use(value);
  const variable = newVariable(value.kind === 'variable' ? value.variable.name : '<local>', value.type);
  const body = use(read(variable, value.at));
  return { kind: 'let', type: body.type, at: body.at, variable, value, body };
}
