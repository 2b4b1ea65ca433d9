import type { Value } from '../../java/values.js';
import type { IngestDocument } from '../document.js';
import type { Field } from '../fields/field.js';
import { joinCode, js } from './code.js';
import { generateAccessor, runsBeforeGenerating } from './inline.js';

/** Writes each value to the field at the same index, in order, skipping those that are `undefined`. */
export type FieldsWriter = (document: IngestDocument, values: readonly (Value | undefined)[]) => void;

export function fieldsWriter(targets: readonly Field[]): FieldsWriter {
  let runs = 0;
  let generated: FieldsWriter | undefined;
  return (document, values) => {
    if (generated !== undefined) return generated(document, values);
    for (let index = 0; index < targets.length; index++) {
      const value = values[index];
      if (value !== undefined) targets[index].set(document, value);
    }
    if (++runs >= runsBeforeGenerating) generated = generateWriter(targets);
  };
}

function generateWriter(targets: readonly Field[]): FieldsWriter {
  return generateAccessor((fields) => {
    const writes = targets.map((target, index) => {
      const isWritten = target.isPlain ? fields.set(target, js`item`) : js`false`;
      return js`if ((item = value[${index}]) !== undefined && !${isWritten}) {
        ${target}.set(document, item); ${fields.forgetAll()}
      }`;
    });
    return js`let item; ${joinCode(writes)}`;
  });
}
