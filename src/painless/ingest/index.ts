/** The functions and classes through which a script reaches the document, other than `ctx`. */

import type { IngestDocument } from '../../engine/document.js';
import { isMetadataKey } from '../../engine/metadata.js';
import type { Predicate } from '../../java/collections/collection.js';
import { checkIndex, notNull } from '../../java/collections/errors.js';
import { unsupportedOperation } from '../../java/exception.js';
import { sizeOf } from '../../java/maps.js';
import type { JavaMap, Value } from '../../java/values.js';
import { type ClassDefinition, defineClass } from '../library/define-class.js';
import { classType, STRING, type Type } from '../types/type.js';
import { METADATA, ScriptMetadata } from './metadata.js';
import { SourceField } from './source-field.js';
import { type NestedDocument, NestedDocuments, WriteField } from './write-field.js';

const FIELD = defineClass({
  name: 'org.elasticsearch.script.field.Field',
  extends: ['Iterable'],
  members: {
    'String getName()': (self: SourceField) => self.path,
    'boolean isEmpty()': (self: SourceField) => self.values.length === 0,
    'int size()': (self: SourceField) => self.values.length,
  },
});

const READING_MEMBERS = {
  'boolean exists()': (self: SourceField) => self.value !== undefined,
  'def get(def)': (self: SourceField, fallback: Value) => self.valueOr(fallback),
  'def get(int, def)': (self: SourceField, index: number, fallback: Value) => self.itemOr(index, fallback),
  'boolean hasValue(Predicate)': (self: SourceField, test: Predicate) => self.hasValue(test),
  'Iterator iterator()': (self: SourceField) => self.iterator(),
};

const SOURCE_FIELD = defineClass({
  name: 'org.elasticsearch.script.field.SourceMapField',
  extends: ['Field'],
  members: READING_MEMBERS,
});

const WRITE_FIELD = defineClass({
  name: 'org.elasticsearch.script.field.WriteField',
  extends: ['Field'],
  members: {
    ...READING_MEMBERS,
    'WriteField set(def)': (self: WriteField, value: Value) => self.set(value),
    'WriteField append(def)': (self: WriteField, value: Value) => self.append(value),
    'WriteField move(def)': (self: WriteField, destination: Value) => self.moveTo(destination, 'move'),
    'WriteField overwrite(def)': (self: WriteField, destination: Value) => self.moveTo(destination, 'overwrite'),
    'void remove()': (self: WriteField) => self.remove(),
    'WriteField transform(Function)': (self: WriteField, change: (value: Value) => Value) => self.transform(change),
    'WriteField deduplicate()': (self: WriteField) => self.deduplicate(),
    'WriteField removeValuesIf(Predicate)': (self: WriteField, test: Predicate) =>
      self.removeValuesIf((value) => test(value)),
    'WriteField removeValue(int)': (self: WriteField, index: number) => {
      if (index < 0 && Array.isArray(self.value)) checkIndex(index, self.value.length);
      return self.removeValuesIf((_value, position) => position === index);
    },
    'NestedDocument doc()': (self: WriteField) => self.document(),
    'NestedDocument doc(int)': (self: WriteField, index: number) => self.document(index),
    'Iterable docs()': (self: WriteField) => new NestedDocuments(self),
  },
});

const NESTED_DOCUMENT = defineClass({
  name: 'org.elasticsearch.script.field.NestedDocument',
  members: {
    'WriteField field(String)': ({ map }: NestedDocument, path: string) => new WriteField(() => map, notNull(path)),
    'Stream fields(String)': () => {
      // Elasticsearch allows the call, and answers it so.
      throw unsupportedOperation('unimplemented');
    },
    'boolean exists()': ({ parent }: NestedDocument) => parent.value !== undefined,
    'boolean isEmpty()': ({ map }: NestedDocument) => sizeOf(map) === 0,
    'int size()': ({ map }: NestedDocument) => sizeOf(map),
    'void remove()': ({ parent, map }: NestedDocument) => parent.removeValuesIf((value) => value === map),
  },
});

export const INGEST_CLASSES: ClassDefinition[] = [METADATA, FIELD, SOURCE_FIELD, WRITE_FIELD, NESTED_DOCUMENT];

/** A script's `field()` sees the source alone, where a name such as `_index` is no metadata. */
function sourceHolding(path: string, document: IngestDocument): JavaMap {
  if (!isMetadataKey(path)) return document.ctx;
  document.hiddenSource ??= {};
  return document.hiddenSource;
}

interface DocumentFunction {
  parameters: readonly Type[];
  returns: Type;
  run(document: IngestDocument, argument: string): Value;
}

/** By context, name and arity. `$(path, fallback)` is short for `field(path).get(fallback)`. */
export const DOCUMENT_FUNCTIONS = new Map<string, DocumentFunction>([
  [
    'ingest metadata/0',
    { parameters: [], returns: classType(METADATA.name), run: (document) => new ScriptMetadata(document) },
  ],
  [
    'ingest field/1',
    {
      parameters: [STRING],
      returns: classType(WRITE_FIELD.name),
      run: (document, path) => new WriteField((name) => sourceHolding(name, document), notNull(path)),
    },
  ],
  [
    'processor_conditional field/1',
    {
      parameters: [STRING],
      returns: classType(SOURCE_FIELD.name),
      run: ({ ctx }, path) => new SourceField(() => ctx, notNull(path)),
    },
  ],
]);
