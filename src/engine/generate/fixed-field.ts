import type { Value } from '../../java/values.js';
import type { IngestDocument } from '../document.js';
import { Field } from '../fields/field.js';
import { js } from './code.js';
import { generateAccessor, usesBeforeAccessors } from './inline.js';

/** A field that a processor's options name. Once it has been used often, it gets generated accessors of its own. */
export class FixedField extends Field {
  private reads = 0;
  private writes = 0;
  private read: ((document: IngestDocument) => Value | undefined) | undefined;
  private tryWrite: ((document: IngestDocument, value: Value) => boolean) | undefined;

  override get(document: IngestDocument): Value | undefined {
    if (this.read !== undefined) return this.read(document);
    if (++this.reads === usesBeforeAccessors && this.isPlain) {
      this.read = generateAccessor((fields) => js`return ${fields.get(this)};`);
    }
    return super.get(document);
  }

  override set(document: IngestDocument, value: Value): void {
    if (this.tryWrite?.(document, value)) return;
    if (++this.writes === usesBeforeAccessors && this.isPlain) {
      this.tryWrite = generateAccessor((fields) => js`return ${fields.set(this, js`value`)};`);
    }
    super.set(document, value);
  }
}
