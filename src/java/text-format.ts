/** The base of java.text's formats. */
import { JavaObject, type Value } from './values.js';

export class ParsePosition extends JavaObject {
  errorIndex = -1;

  constructor(public index: number) {
    super();
  }

  get className(): string {
    return 'java.text.ParsePosition';
  }

  toString(): string {
    return `${this.className}[index=${this.index},errorIndex=${this.errorIndex}]`;
  }
}

export interface TextFormat extends JavaObject {
  format(value: Value): string;
  /** Moves the position past what it read. For text that it cannot read, it sets the error index and gives null. */
  parse(text: string, position: ParsePosition): Value;
}
