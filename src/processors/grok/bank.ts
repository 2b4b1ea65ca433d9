import { illegalArgument } from '../../java/exception.js';
import { orderedKeys } from '../../java/maps.js';
import { builtInPatterns, type EcsCompatibility } from './patterns/index.js';
import { REFERENCE } from './tokens.js';

const LONGEST_EXPANSION = 2_000_000;

/** The built-in patterns, and a processor's own, which take their place. */
export class Bank {
  private readonly builtIn: ReadonlyMap<string, string>;
  private readonly own: ReadonlyMap<string, string>;
  private readonly expandedLengths = new Map<string, number>();

  /** Throws for a definition that refers to itself or to nothing, even if no pattern uses it. */
  constructor(definitions: Readonly<Record<string, string>> = {}, ecsCompatibility: EcsCompatibility = 'disabled') {
    this.builtIn = builtInPatterns(ecsCompatibility);
    this.own = new Map(orderedKeys(definitions).map((name) => [name, definitions[name]]));
    for (const name of this.own.keys()) this.expandedLength(name, []);
  }

  definition(name: string): string {
    const definition = this.find(name);
    if (definition === undefined)
      throw illegalArgument(`Unable to find pattern [${name}] in Grok's pattern dictionary`);
    return definition;
  }

  /** The text with every reference written out, which is what Elasticsearch compiles. */
  expand(pattern: string): string {
    return pattern.replace(new RegExp(REFERENCE, 'gu'), (_reference, name: string, field?: string) => {
      const opening = field === undefined ? '(?:' : `(?<${name}:${field}>`;
      return `${opening}${this.expand(this.definition(name))})`;
    });
  }

  /** Throws for an unknown name, and for definitions that multiply each other beyond what could be compiled. */
  check(pattern: string): void {
    let length = pattern.length;
    for (const [, name] of pattern.matchAll(new RegExp(REFERENCE, 'gu'))) {
      this.definition(name);
      length += this.expandedLength(name, []);
    }
    if (length > LONGEST_EXPANSION)
      throw illegalArgument(`the pattern expands to more than ${LONGEST_EXPANSION} characters`);
  }

  private find(name: string): string | undefined {
    return this.own.get(name) ?? this.builtIn.get(name);
  }

  private expandedLength(name: string, path: readonly string[]): number {
    if (path.includes(name))
      throw illegalArgument(`circular reference detected: ${[...path.slice(path.indexOf(name)), name].join('->')}`);
    let length = this.expandedLengths.get(name);
    if (length !== undefined) return length;
    const definition = this.definition(name);
    length = definition.length;
    for (const [, inner, closing] of definition.matchAll(/%\{([^:}]*)([:}]?)/g)) {
      if (closing === '') throw illegalArgument(`pattern [${definition}] has an invalid syntax`);
      if (this.find(inner) === undefined)
        throw illegalArgument(`pattern [${name}] is referencing a non-existent pattern [${inner}]`);
      length += this.expandedLength(inner, [...path, name]);
    }
    this.expandedLengths.set(name, length);
    return length;
  }
}
