/** Turns one grok pattern into one that oniguruma-to-es reads as Joni would, with a stand-in for each reference. */
import { illegalArgument } from '../../java/exception.js';
import { respellClass, respellEscape } from './escapes.js';
import { REFERENCE, type Token, tokenAt } from './tokens.js';

/** The stand-ins are the characters of a private plane, in order. */
export const FIRST_STAND_IN = 0x100000;

export interface Reference {
  readonly name: string;
  /** `field` or `field:type`. */
  readonly field: string | undefined;
  /** The letters of the options in force there, which hold within the definition too. */
  readonly options: string;
}

export interface OnigurumaPattern {
  readonly source: string;
  readonly references: readonly Reference[];
  /** The names of the named groups, in order. */
  readonly groupNames: readonly string[];
  /** False where the meaning depends on the text around it or of its definitions, as with a reference in a class. */
  readonly selfContained: boolean;
}

/** A group that is still open. `(?i)` opens one that ends with the group around it, across any `|`. */
interface Scope {
  readonly outerOptions: string;
  readonly closing: string;
  readonly implicit: boolean;
  /** In the first branch of a conditional: what begins the second. */
  otherwise?: string;
}

const LONGEST_REPEAT = 100_000;

export function toOniguruma(pattern: string, options: string): OnigurumaPattern {
  return new Rewriter(pattern, options).rewrite();
}

class Rewriter {
  private readonly references: Reference[] = [];
  private readonly groupNames: string[] = [];
  private readonly scopes: Scope[] = [];
  private index = 0;
  private numbered = false;

  constructor(
    private readonly pattern: string,
    private options: string,
  ) {}

  rewrite(): OnigurumaPattern {
    let source = this.open(optionsGroup(this.options), ')', true);
    while (this.index < this.pattern.length) {
      if (this.skipLayout()) continue;
      const token = tokenAt(this.pattern, this.index);
      this.index += token.text.length;
      source += this.respell(token);
    }
    source += this.closeImplicit();
    if (this.scopes.length > 0) throw illegalArgument('end pattern with unmatched parenthesis');
    const { references, groupNames } = this;
    if (this.numbered && groupNames.length > 0)
      throw illegalArgument('numbered backref/call is not allowed. (use name)');
    const written = this.pattern.match(new RegExp(REFERENCE, 'gu'))?.length ?? 0;
    return { source, references, groupNames, selfContained: !this.numbered && written === references.length };
  }

  private skipLayout(): boolean {
    const layout = this.options.includes('x') ? /^(?:[ \t\n\r\f]|#.*)+/.exec(this.pattern.slice(this.index)) : null;
    this.index += layout?.[0].length ?? 0;
    return layout !== null;
  }

  private respell({ kind, text, parts }: Token): string {
    switch (kind) {
      case 'reference':
        this.references.push({ name: parts[0] ?? '', field: parts[1], options: this.options });
        return String.fromCodePoint(FIRST_STAND_IN + this.references.length - 1);
      case 'class':
        return respellClass(text, this.options);
      case 'escape':
        return this.escape(text);
      case 'comment':
        return '';
      case 'options':
        return this.changeOptions(parts[0] ?? '', parts[1] ?? '', parts[2] === ')');
      case 'named':
        return this.openNamed(parts[0] ?? parts[1] ?? '');
      case 'conditional':
        return this.openConditional(parts[0] ?? parts[1] ?? parts[2] ?? '');
      case 'bar':
        return this.takeOtherwise() ?? text;
      case 'open':
        // Joni lets a quantifier follow a look-around or an anchor. Oniguruma does if it is in a group.
        return /[=!]$/.test(text) ? this.open(`(?:${text}`, '))') : this.open(text, ')');
      case 'close':
        return this.closeImplicit() + (this.takeOtherwise() ?? '') + this.close();
      case 'quantifier':
        return this.quantifier(text);
      default:
        return text === '^' || text === '$' ? `(?:${text})` : text;
    }
  }

  private escape(text: string): string {
    const name = /^\\[kg][<'](.*).$/s.exec(text)?.[1];
    this.numbered ||= /^-?[1-9]$/.test(name ?? text.slice(1));
    if (name !== undefined && !/^-?\d+$/.test(name)) {
      if (text[1] === 'k' && !this.groupNames.includes(name))
        throw illegalArgument(`undefined name <${name}> reference`);
      return `\\${text[1]}<${plainName(name)}>`;
    }
    return /^\\[AbBzZ]$/.test(text) ? `(?:${text})` : respellEscape(text, this.options);
  }

  private quantifier(text: string): string {
    const [min, max = min] = text.match(/\d+/g)?.map(Number) ?? [0];
    if (Math.max(min, max) > LONGEST_REPEAT) throw illegalArgument('too big number for repeat range');
    if (max < min) throw illegalArgument('upper is smaller than lower in repeat range');
    // `a{2}?` is an optional pair, not a lazy one.
    if (!/^\{\d+\}$/.test(text) || this.pattern[this.index] !== '?') return text;
    this.index++;
    return `${text}{0,1}`;
  }

  private changeOptions(on: string, off: string, implicit: boolean): string {
    const dropped = /[ad]/.test(on) ? `${off}u` : off;
    const options = [...'imxu']
      .filter((letter) => (this.options + on).includes(letter) && !dropped.includes(letter))
      .join('');
    const opening = this.open(options === this.options ? '(?:' : optionsGroup(options), ')', implicit);
    this.options = options;
    return opening;
  }

  private openNamed(name: string): string {
    if (name === '') throw illegalArgument('group name is empty');
    if (/^[-\d]/.test(name)) throw illegalArgument(`invalid group name <${name}>`);
    this.groupNames.push(name);
    return this.open(`(?<${plainName(name)}>`, ')');
  }

  /** JavaScript has no conditionals, but a group is set just when a reference to it matches somewhere behind. */
  private openConditional(group: string): string {
    const captured = `${this.escape(`\\k<${group}>`)}(?m:.*?)`;
    this.scopes.push({ outerOptions: this.options, closing: ')', implicit: false, otherwise: `|(?<!${captured})` });
    return `(?:(?<=${captured})`;
  }

  private takeOtherwise(): string | undefined {
    const scope = this.scopes.at(-1);
    const otherwise = scope?.otherwise;
    if (scope !== undefined) scope.otherwise = undefined;
    return otherwise;
  }

  private open(opening: string, closing: string, implicit = false): string {
    this.scopes.push({ outerOptions: this.options, closing, implicit });
    return opening;
  }

  private close(): string {
    const scope = this.scopes.pop();
    if (scope === undefined) throw illegalArgument('unmatched close parenthesis');
    this.options = scope.outerOptions;
    return scope.closing;
  }

  private closeImplicit(): string {
    let closings = '';
    while (this.scopes.at(-1)?.implicit) closings += this.close();
    return closings;
  }
}

function optionsGroup(options: string): string {
  const on = [...'im'].filter((letter) => options.includes(letter)).join('');
  const off = [...'im'].filter((letter) => !options.includes(letter)).join('');
  return `(?${on}${off && `-${off}`}:`;
}

/** A field's name may hold characters that JavaScript allows in no group's name. */
function plainName(name: string): string {
  return `g${Buffer.from(name).toString('hex')}`;
}
