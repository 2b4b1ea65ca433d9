/** For processors that read several fields, or that have their own way with a null. */

import type { IngestDocument } from '../engine/document.js';
import type { Field } from '../engine/fields/field.js';
import { JavaException } from '../java/exception.js';
import type { Value } from '../java/values.js';

/** A missing field gives null if that is to be ignored, and otherwise the failure. */
export function readValue(field: Field, document: IngestDocument, ignoreMissing: boolean): Value | JavaException {
  const value = field.get(document);
  if (value !== undefined) return value;
  return ignoreMissing ? null : field.whyMissing(document);
}

export function readString(
  field: Field,
  document: IngestDocument,
  ignoreMissing: boolean,
): string | null | JavaException {
  const value = readValue(field, document, ignoreMissing);
  if (typeof value === 'string' || value === null || value instanceof JavaException) return value;
  return field.wrongType(value, 'java.lang.String');
}
