import { isMap } from '../../java/values.js';
import type { Field } from '../fields/field.js';
import { type Code, identifier, joinCode, js, NO_CODE } from './code.js';

type Keys = readonly string[];

/**
 * Writes the field accesses of one generated function, whose parameter is `document`. Each key becomes a property
 * access of its own, and the maps on the way stay in variables from one processor to the next.
 * Every field given here must be `isPlain`.
 */
export class FieldCode {
  readonly document = js`document`;
  readonly ctx = js`ctx`;
  /** By path. Each variable holds the map at that path, or `undefined` until it has been found to be one. */
  private readonly parents = new Map<string, { keys: Keys; variable: Code }>();

  /** The value, or `undefined`. */
  get(field: Field): Code {
    const keys = keysOf(field);
    return js`${this.find(keys.slice(0, -1))}?.[${keys.at(-1)}]`;
  }

  /** As `get`, for a field that is often missing. On maps of many shapes, V8 takes far longer to read a missing key. */
  getOptional(field: Field): Code {
    const keys = keysOf(field);
    const key = keys.at(-1);
    if (keys.length === 1) return this.get(field);
    return js`((parent = ${this.find(keys.slice(0, -1))}) !== undefined && ${key} in parent ? parent[${key}] : undefined)`;
  }

  /** False, with nothing changed, when something other than a map is in the way. `value` must be a variable. */
  set(field: Field, value: Code): Code {
    const keys = keysOf(field);
    return js`((parent = ${this.make(keys.slice(0, -1))}) !== undefined && (parent[${keys.at(-1)}] = ${value}, ${this.forgetBelow(keys)} true))`;
  }

  /** Whether there was anything to remove. */
  remove(field: Field): Code {
    const keys = keysOf(field);
    const key = keys.at(-1);
    return js`((parent = ${this.find(keys.slice(0, -1))})?.[${key}] !== undefined && (parent[${key}] = undefined, ${this.forgetBelow(keys)} true))`;
  }

  /** The variable for the map at a path of `ctx`. Whoever finds that map may put it there. */
  variableFor(keys: Keys): Code {
    if (keys.length === 0) return this.ctx;
    const path = JSON.stringify(keys);
    const parent = this.parents.get(path) ?? { keys, variable: identifier(keys.join('')) };
    this.parents.set(path, parent);
    return parent.variable;
  }

  /** A statement to follow code that may have changed anything. */
  forgetAll(): Code {
    return js`${this.forget(() => true)} 0;`;
  }

  /** Call it last, and put it first. */
  declarations(): Code {
    const variables = [...this.parents.values()].map(({ variable }) => js`, ${variable}`);
    return js`const ctx = document.ctx; let parent, child${joinCode(variables, NO_CODE)};`;
  }

  private find(keys: Keys): Code {
    if (keys.length === 0) return this.ctx;
    if (isIngest(keys)) return js`document.ingest`;
    const child = js`${this.find(keys.slice(0, -1))}?.[${keys.at(-1)}]`;
    return js`(${this.variableFor(keys)} ??= ${isMap}(child = ${child}) ? child : undefined)`;
  }

  private make(keys: Keys): Code {
    if (keys.length === 0 || isIngest(keys)) return this.find(keys);
    const key = keys.at(-1);
    return js`(${this.variableFor(keys)} ??= (parent = ${this.make(keys.slice(0, -1))}) === undefined ? undefined
      : (child = parent[${key}]) === undefined ? parent[${key}] = {} : ${isMap}(child) ? child : undefined)`;
  }

  /** By the last key alone, because a script may have put one map under two paths. */
  private forgetBelow(changed: Keys): Code {
    return this.forget((keys) => keys.includes(changed[changed.length - 1]));
  }

  private forget(isStale: (keys: Keys) => boolean): Code {
    const stale = [...this.parents.values()].filter(({ keys }) => isStale(keys));
    return joinCode(
      stale.map(({ variable }) => js`${variable} = undefined,`),
      NO_CODE,
    );
  }
}

/** An empty first key, which no valid path has, stands for `_ingest`. */
function keysOf({ keys = [], inIngest }: Field): Keys {
  return inIngest ? ['', ...keys] : keys;
}

function isIngest(keys: Keys): boolean {
  return keys.length === 1 && keys[0] === '';
}
