import { defineProcessor } from '../engine/define-processor.js';
import { Field } from '../engine/fields/field.js';
import { checkMetadata, isMetadataKey } from '../engine/metadata.js';
import { illegalArgument } from '../java/exception.js';
import { keysOf, putKey, removeKey } from '../java/maps.js';
import { isMap } from '../java/values.js';

const SOURCE = new Field('document.source');
const REQUIRED_FIELDS = [new Field('document'), SOURCE, new Field('error')];
const RESTORED_METADATA = ['index', 'routing', 'id'].map((name) => ({ name, target: new Field(`_${name}`) }));

export const recoverFailureDocument = defineProcessor({
  name: 'recover_failure_document',
  summary:
    "Turns a document of a data stream's failure store back into the one that failed, ready to be written again.",
  notes:
    'It restores the source, `_index`, `_id` and `_routing`. The rest, the error included, stays readable under `_ingest.pre_recovery`.',
  options: { properties: {} },
  examples: [
    {
      title: 'A failed document',
      options: {},
      input: {
        document: { index: 'logs-app-default', id: '7', source: { message: 'hello' } },
        error: { type: 'document_parsing_exception' },
      },
      output: { message: 'hello' },
      metadata: { _index: 'logs-app-default', _id: '7' },
    },
    {
      title: 'Any other document fails',
      options: {},
      input: { message: 'hello' },
      error: { type: 'illegal_argument_exception' },
    },
  ],
  compile: () => (document) => {
    const missing = REQUIRED_FIELDS.find((field) => field.get(document) === undefined);
    if (missing)
      return illegalArgument(
        `failure store document has unexpected structure, missing required [${missing.path}] field`,
      );
    const { ctx } = document;
    const failed = ctx.document;
    const source = SOURCE.get(document);
    if (!isMap(failed) || !isMap(source))
      return illegalArgument('failure store document has unexpected structure, [document.source] is not an object');

    document.ingest.pre_recovery = { ...ctx, document: { ...failed, source: undefined } };
    for (const { name, target } of RESTORED_METADATA) {
      const value = failed[name] ?? null;
      if (value !== null) target.set(document, value);
    }
    for (const key of keysOf(ctx)) if (!isMetadataKey(key)) removeKey(ctx, key);
    for (const key of keysOf(source)) {
      checkMetadata(key, source[key]);
      putKey(ctx, key, source[key] ?? null);
    }
    return undefined;
  },
});
