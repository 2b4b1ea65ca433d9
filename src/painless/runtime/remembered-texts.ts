const MAX_TEXTS = 512;
const MAX_LENGTH = 64;

/** What one pure expression of a script has made of short texts. It stops trying where the texts do not repeat. */
export class RememberedTexts {
  private readonly results = new Map<string, string>();
  /** The expression's one other input. Results hold only for this value of it. */
  private pattern: unknown;
  /** Hits add to it, and misses that find no room take from it. */
  private credit = MAX_TEXTS;

  resultFor(text: unknown, pattern: unknown): string | undefined {
    if (!this.takes(text) || pattern !== this.pattern) return undefined;
    const result = this.results.get(text);
    if (result !== undefined && this.credit < MAX_TEXTS) this.credit++;
    return result;
  }

  /** Returns the result. */
  keep(text: unknown, pattern: unknown, result: unknown): unknown {
    if (!this.takes(text) || typeof result !== 'string' || result.length > 2 * MAX_LENGTH) return result;
    if (this.results.size === 0) this.pattern = pattern;
    if (this.results.size < MAX_TEXTS && pattern === this.pattern) this.results.set(asKey(text), asKey(result));
    else if (--this.credit === 0) this.results.clear();
    return result;
  }

  private takes(text: unknown): text is string {
    return this.credit > 0 && typeof text === 'string' && text.length <= MAX_LENGTH;
  }
}

/** V8's one copy of the text as a property name: it is quick to use as a key, and keeps no longer text alive. */
function asKey(text: string): string {
  return Object.keys({ [text]: true })[0];
}
