import type { IngestDocument } from '../../engine/document.js';
import { checkMetadata } from '../../engine/metadata.js';
import { OpaqueObject } from '../../java/collections/collection.js';
import { type BoxedLong, boxLong, type Long } from '../../java/numbers.js';
import type { Value } from '../../java/values.js';
import { defineClass } from '../library/define-class.js';

/** What `metadata()` gives. */
export class ScriptMetadata extends OpaqueObject {
  constructor(readonly document: IngestDocument) {
    super();
  }

  get className(): string {
    return 'org.elasticsearch.script.Metadata';
  }

  set(key: string, value: Value): void {
    checkMetadata(key, value);
    this.document.ctx[key] = value;
  }
}

function textProperty(name: string, key: string) {
  return {
    [`String get${name}()`]: ({ document }: ScriptMetadata) => document.ctx[key] ?? null,
    [`void set${name}(String)`]: (self: ScriptMetadata, value: string | null) => self.set(key, value),
  };
}

export const METADATA = defineClass({
  name: 'org.elasticsearch.script.Metadata',
  members: {
    ...textProperty('Index', '_index'),
    ...textProperty('Id', '_id'),
    ...textProperty('Routing', '_routing'),
    ...textProperty('VersionType', '_version_type'),
    'long getVersion()': ({ document: { ctx } }: ScriptMetadata) =>
      typeof ctx._version === 'number' ? ctx._version : (ctx._version as BoxedLong).value,
    'void setVersion(long)': (self: ScriptMetadata, version: Long) => self.set('_version', boxLong(version)),
    'ZonedDateTime getNow()': ({ document }: ScriptMetadata) => document.ingest.timestamp ?? null,
  },
});
