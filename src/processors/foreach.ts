import { defineProcessor, type Outcome } from '../engine/define-processor.js';
import type { IngestDocument } from '../engine/document.js';
import { nestedRunner } from '../engine/generate/generate-nested.js';
import { everyProcessor } from '../engine/processor.js';
import { illegalArgument, type JavaException } from '../java/exception.js';
import { keyNamed, orderedKeys, putKey } from '../java/maps.js';
import { classNameOf, stringOf } from '../java/objects.js';
import { isMap, type JavaMap, type Value } from '../java/values.js';
import { ignoreMissing } from './shared-options.js';

export const foreach = defineProcessor({
  name: 'foreach',
  summary: 'Runs a processor for each item of a list or each entry of an object.',
  notes:
    "The item is `_ingest._value`, and an entry's key is `_ingest._key`. Changing them changes the list or object.",
  options: {
    required: ['field', 'processor'],
    properties: {
      field: { type: 'string', description: 'The list or object.' },
      processor: { type: 'object', description: 'The one processor to run.' },
      ignore_missing: ignoreMissing,
    },
  },
  examples: [
    {
      title: 'Each item of a list',
      options: { field: 'users', processor: { remove: { field: '_ingest._value.password' } } },
      input: { users: [{ name: 'ada', password: 'x' }] },
      output: { users: [{ name: 'ada' }] },
    },
    {
      title: 'Each key of an object',
      options: { field: 'headers', processor: { lowercase: { field: '_ingest._key' } } },
      input: { headers: { Host: 'a', Accept: 'b' } },
      output: { headers: { host: 'a', accept: 'b' } },
    },
  ],
  compile(options, context) {
    const processor = context.nested('processor', options.processor);
    const inside = everyProcessor([processor]).map(({ type }) => type);
    if (inside.includes('fan_out')) throw context.refusal('processor', 'cannot hold a [fan_out]');
    // Elasticsearch heeds a drop here only when it comes by way of another pipeline.
    const heedsDrop = inside.includes('pipeline');

    const run = nestedRunner(processor);
    const runTurn = (document: IngestDocument): Outcome => {
      const failure = run(document);
      if (document.flow === 'dropped' && !heedsDrop) document.flow = 'continue';
      if (document.children === undefined) return failure;
      document.children = undefined;
      document.flow = 'continue';
      return illegalArgument('a pipeline that [foreach] calls cannot fan out');
    };

    const overList = (document: IngestDocument, items: Value[]): Value | JavaException => {
      const { ingest } = document;
      const results = items.slice();
      for (let index = 0; index < results.length && document.flow !== 'dropped'; index++) {
        ingest._value = results[index];
        const failure = runTurn(document);
        if (failure) return failure;
        results[index] = ingest._value ?? null;
      }
      return results;
    };

    const overMap = (document: IngestDocument, map: JavaMap): Value | JavaException => {
      const { ingest } = document;
      const outerKey = ingest._key ?? null;
      const results: JavaMap = {};
      let failure: Outcome;
      for (const [key, value] of orderedKeys(map).map((each) => [each, map[each]] as const)) {
        ingest._key = keyNamed(map, key);
        ingest._value = value;
        failure = runTurn(document);
        if (failure || document.flow === 'dropped') break;
        const newKey = stringOf(ingest._key ?? '');
        if (newKey.trim() !== '') putKey(results, newKey, ingest._value ?? null);
      }
      ingest._key = outerKey;
      return failure || results;
    };

    const whenNull = `field [${options.field}] is null, cannot loop over its elements.`;
    return context.transform({ ...options, changesDocument: true }, whenNull, (value, document) => {
      if (!Array.isArray(value) && !isMap(value)) {
        return illegalArgument(
          `field [${options.field}] of type [${classNameOf(value)}] cannot be cast to a list or map`,
        );
      }
      const outerValue = document.ingest._value ?? null;
      const result = Array.isArray(value) ? overList(document, value) : overMap(document, value);
      document.ingest._value = outerValue;
      return result;
    });
  },
});
