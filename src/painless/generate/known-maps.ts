/** Lets the conditions of one generated pipeline function share the maps that they find on the way into `ctx`. */
import { type Code, js } from '../../engine/generate/code.js';
import type { Term, Variable } from '../check/program.js';
import { propertyOf } from './access.js';
import { nullSafeAccessOf } from './parts.js';

type Keys = readonly string[];

export interface MapVariables {
  readonly ctx: Code;
  /** The variable that holds the map at this path, or `undefined` until someone puts it there. */
  variableFor(keys: Keys): Code;
}

export class KnownMaps {
  private readonly paths = new Map<Variable, Keys>();

  constructor(
    private readonly variables: MapVariables,
    ctx: Variable,
  ) {
    this.paths.set(ctx, []);
  }

  /** `read` is the whole chain of a term such as `ctx.a?.b.c`, which need not run when its last map is known. */
  shortcut(term: Term, read: () => Code): Code {
    const keys = this.pathOf(term);
    const continuesLet = (term.kind === 'field' || term.kind === 'item') && term.receiver.kind === 'variable';
    const isWhole = term.kind === 'let' || ((term.kind === 'field' || term.kind === 'item') && !continuesLet);
    if (keys === undefined || keys.length < 2 || !isWhole) return read();
    const map = this.variables.variableFor(keys.slice(0, -1));
    return js`(${map} !== undefined ? ${map}[${keys.at(-1)}] ?? null : ${read()})`;
  }

  /** Code that gives `map`, the value of `term`, and remembers it if it was reached through maps alone. */
  remembering(term: Term, map: Code): Code {
    const keys = this.pathOf(term);
    if (keys === undefined || keys.length === 0) return map;
    const remember = js`(${this.variables.variableFor(keys)} = ${map})`;
    return keys.length === 1
      ? remember
      : js`(${this.variables.variableFor(keys.slice(0, -1))} !== undefined ? ${remember} : ${map})`;
  }

  private pathOf(term: Term): Keys | undefined {
    if (term.kind === 'variable') return this.paths.get(term.variable);
    if (term.kind === 'let') {
      const keys = this.pathOf(term.value);
      if (keys !== undefined) this.paths.set(term.variable, keys);
      const access = nullSafeAccessOf(term);
      return access && this.pathOf(access);
    }
    if (term.kind !== 'field' && term.kind !== 'item') return undefined;
    const [keys, key] = [this.pathOf(term.receiver), propertyOf(term)];
    return keys && key ? [...keys, key] : undefined;
  }
}
