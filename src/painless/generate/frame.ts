import { type Code, identifier, joinCode, js, NO_CODE } from '../../engine/generate/code.js';
import { declareTemporaries, temporary } from '../../engine/generate/temporaries.js';
import { newVariable, read, type Term, type UserFunction, type Variable } from '../check/program.js';
import { MAX_LOOP_TURNS } from '../runtime/failures.js';
import { DEF, INT } from '../types/type.js';
import type { KnownMaps } from './known-maps.js';
import { generateTerm } from './terms.js';

export function commaSeparated(pieces: readonly Code[]): Code {
  return joinCode(pieces, js`, `);
}

/** The state of generating one JavaScript function. */
export class Frame {
  temporaryCount = 0;
  /** Only an inlined condition has them. */
  knownMaps: KnownMaps | undefined;
  private temporariesInUse = 0;
  private hasLoops = false;

  constructor(
    private readonly names: Map<Variable | UserFunction, Code>,
    /** The variable that tells where in the source a failure happened. Inlined conditions have none. */
    private readonly position?: Code,
    /** See key-renaming.ts. */
    readonly walksKeys = false,
  ) {}

  /** For a function or lambda of the same script. */
  inner(): Frame {
    return new Frame(this.names, this.position, this.walksKeys);
  }

  nameOf(thing: Variable | UserFunction): Code {
    const name = this.names.get(thing) ?? identifier(thing.name);
    this.names.set(thing, name);
    return name;
  }

  alias(variable: Variable, code: Code): void {
    this.names.set(variable, code);
  }

  /** A term to stand in for `term`, whose value `holding` has put in `code`. */
  held(code: Code, term: Term): Term {
    const variable = newVariable(term.kind === 'variable' ? term.variable.name : '<local>', term.type);
    this.alias(variable, code);
    return read(variable, term.at);
  }

  /** Wraps what may fail. Fast paths cannot fail, so they never pay for this. */
  failingAt(offset: number, code: Code): Code {
    return this.position ? js`(${this.position} = ${offset}, ${code})` : code;
  }

  /** Evaluates the terms in order, and gives `use` code for their values that it may repeat or leave out. */
  holding(terms: readonly Term[], use: (...values: Code[]) => Code): Code {
    const inUse = this.temporariesInUse;
    const assignments: Code[] = [];
    const values = terms.map((term, index) => {
      const code = generateTerm(term, this);
      if (isStable(term) || (term.kind === 'variable' && terms.length > 1 && terms.slice(index).every(isInert)))
        return code;
      const name = temporary(this.temporariesInUse++);
      this.temporaryCount = Math.max(this.temporaryCount, this.temporariesInUse);
      assignments.push(js`${name} = ${code}`);
      return name;
    });
    const body = use(...values);
    this.temporariesInUse = inUse;
    return js`(${commaSeparated([...assignments, body])})`;
  }

  /** Each call of a function has its own allowance of loop turns. */
  turnCounter(): Code {
    this.hasLoops = true;
    return js`turns`;
  }

  /** Call it once the function's body has been generated. */
  declarations(): Code {
    return js`${declareTemporaries(this.temporaryCount)}${this.hasLoops ? js`let turns = ${MAX_LOOP_TURNS};` : NO_CODE}`;
  }
}

/** The constant that a term is, but for casts that leave its JavaScript value as it is. */
export function literalOf(term: Term): string | boolean | number | null | undefined {
  const inner = term.kind === 'cast' && term.type === DEF ? term.operand : term;
  if (inner.kind !== 'constant') return undefined;
  const { value } = inner;
  if (typeof value === 'number') return inner.type === INT ? value : undefined;
  return value === null || typeof value === 'string' || typeof value === 'boolean' ? value : undefined;
}

function isStable(term: Term): boolean {
  return term.kind === 'variable'
    ? !term.variable.isReassigned
    : term.kind === 'constant' || literalOf(term) !== undefined;
}

/** Whether evaluating it surely assigns to no variable. */
function isInert(term: Term): boolean {
  return term.kind === 'variable' || isStable(term);
}
