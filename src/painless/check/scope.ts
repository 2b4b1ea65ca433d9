import { typeNamed } from '../classes.js';
import { CompileFault } from '../errors.js';
import { whyLeftOut } from '../library/index.js';
import type { Type } from '../types/type.js';
import { newVariable, type Program, type UserFunction, type Variable } from './program.js';

/** Where a script runs: the script processor, an `if`, or `_scripts/painless/_execute`. */
export type ScriptContext = 'ingest' | 'processor_conditional' | 'painless_test';

/** What the checker knows and learns about a whole script. */
export interface Unit {
  readonly context: ScriptContext;
  readonly inputs: Program['inputs'];
  /** By name and arity. */
  readonly functions: Map<string, UserFunction>;
  readonly statementOffsets: number[];
  usesDocument: boolean;
}

/** The variables of one block. */
export class Scope {
  private readonly variables = new Map<string, Variable>();

  constructor(
    readonly unit: Unit,
    /** Of the function or lambda that the block is in. */
    readonly returns: Type,
    private readonly parent?: Scope,
    /** Set on the outermost block of a lambda: the variables that it uses from outside. */
    readonly captures?: Set<Variable>,
  ) {}

  block(): Scope {
    return new Scope(this.unit, this.returns, this);
  }

  lambda(returns: Type): Scope {
    return new Scope(this.unit, returns, this, new Set());
  }

  declare(name: string, type: Type, at: number, isFinal = false): Variable {
    if (typeNamed(name)) throw new CompileFault(at, `invalid declaration: type [${name}] cannot be a name`);
    return this.add({ ...newVariable(name, type), isFinal }, at);
  }

  add(variable: Variable, at: number): Variable {
    if (this.find(variable.name)) throw new CompileFault(at, `variable [${variable.name}] is already defined`);
    this.variables.set(variable.name, variable);
    return variable;
  }

  find(name: string): Variable | undefined {
    const own = this.variables.get(name);
    if (own !== undefined) return own;
    const outer = this.parent?.find(name);
    if (outer !== undefined) this.captures?.add(outer);
    return outer;
  }

  /** A lambda may read the variables around it, but not assign to them. */
  isCaptured(name: string): boolean {
    if (this.variables.has(name)) return false;
    return this.captures !== undefined || this.parent?.isCaptured(name) === true;
  }
}

export function unknownName(name: string, at: number, reason: string): CompileFault {
  const why = whyLeftOut(name.replace(/(\[\])+$/, ''));
  return new CompileFault(at, why === undefined ? reason : `${reason}; Headrace leaves it out: ${why}`);
}

export function resolveType(name: string, at: number, reason = `cannot resolve type [${name}]`): Type {
  const type = typeNamed(name);
  if (type === undefined) throw unknownName(name, at, reason);
  return type;
}
