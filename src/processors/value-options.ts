/** What `set` and `append` share: a value that is either given or copied from a field. */

import type { IngestDocument } from '../engine/document.js';
import { type Code, js } from '../engine/generate/code.js';
import type { FieldCode } from '../engine/generate/field-code.js';
import type { ProcessorContext } from '../engine/processor-context.js';
import { ESCAPES_BY_MEDIA_TYPE } from '../engine/templates/template.js';
import { codeOf, compileValueTemplate } from '../engine/templates/value-template.js';
import type { JavaException } from '../java/exception.js';
import { deepCopy } from '../java/objects.js';
import type { Value } from '../java/values.js';

export const valueOptions = {
  value: { description: 'Any value. Its strings and keys may hold templates. Give this or `copy_from`.' },
  copy_from: { type: 'string', description: 'The field whose value is copied.' },
  media_type: {
    type: 'string',
    default: 'application/json',
    description: 'How `{{name}}` is escaped: `application/json`, `text/plain` or `application/x-www-form-urlencoded`.',
  },
} as const;

export interface ValueOptions {
  value: Value | undefined;
  copy_from: string | undefined;
  media_type: string;
}

/** Its value is `undefined` when the field to copy is missing. */
export interface ValueSource {
  read(document: IngestDocument): Value | undefined;
  code(fields: FieldCode): Code;
  whyMissing(document: IngestDocument): JavaException | undefined;
}

export function valueSource(options: ValueOptions, context: ProcessorContext): ValueSource {
  if (!ESCAPES_BY_MEDIA_TYPE.has(options.media_type)) {
    throw context.refusal('media_type', `property does not contain a supported media type [${options.media_type}]`);
  }
  if (options.copy_from === undefined) {
    if (options.value === undefined) throw context.refusal('value', 'required property is missing');
    const template = compileValueTemplate(options.value, options.media_type);
    return { read: template.render, code: (fields) => codeOf(template, fields), whyMissing: () => undefined };
  }
  if (options.value !== undefined) {
    throw context.refusal('copy_from', 'cannot set both `copy_from` and `value` in the same processor');
  }
  const source = context.field(options.copy_from);
  const read = (document: IngestDocument) => copyOf(source.get(document));
  return {
    read,
    code: (fields) => (source.isPlain ? js`${copyOf}(${fields.get(source)})` : js`${read}(${fields.document})`),
    whyMissing: (document) => source.whyMissing(document),
  };
}

function copyOf(value: Value | undefined): Value | undefined {
  return typeof value === 'object' ? deepCopy(value) : value;
}
