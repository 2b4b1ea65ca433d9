// A pipeline that runs often is generated and takes whole batches. It must give what the plain way gives.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { IngestDocument } from '#src/engine/document.js';
import { causeOf } from '#src/engine/failure.js';
import { generateAfter, runsBeforeGenerating } from '#src/engine/generate/inline.js';
import { errorObject } from '#src/java/error-object.js';
import { writeJson } from '#src/java/json-write.js';
import { asValue, engineWith } from '../support/pipelines.js';

const PLAINLY = {
  test: (_processor, condition, document) => condition.test(document),
  run: (processor, document) => processor.step(document),
};

const key = fc.constantFrom('a', 'a', 'b', 'b', 'c', '0', 'size', 'constructor');
const path = fc.oneof(
  { weight: 12, arbitrary: fc.array(key, { minLength: 1, maxLength: 3 }).map((keys) => keys.join('.')) },
  { weight: 1, arbitrary: fc.constantFrom('_ingest.a', '_source.a.b', '_id', '{{c}}') },
);
const scalar = fc.constantFrom('X', 'a', '', '7', 'q"', 7, null, true);
const { map: source } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, scalar, tie('map'), tie('map'), fc.array(tie('value'), { maxLength: 2 })),
  map: fc.dictionary(fc.oneof(key, key, key, fc.constant('a.b')), tie('value'), { maxKeys: 4, noNullPrototype: true }),
}));

const chain = fc.array(fc.tuple(fc.constantFrom('.', '?.', '?.', '?.'), fc.constantFrom('a', 'b', 'c')), {
  minLength: 1,
  maxLength: 3,
});
const condition = fc
  .tuple(chain, fc.constantFrom('!= null', '== null', "== 'X'", 'instanceof Map'))
  .map(([links, rest]) => `ctx${links.flat().join('')} ${rest}`);
const template = fc.oneof(
  scalar,
  path.map((name) => (name[0] === '{' ? name : `{{${name}}}`)),
  fc.constant(['{{{a.b}}}-', { k: 1 }]),
);
const flags = (...names) => Object.fromEntries(names.map((name) => [name, fc.boolean()]));
const kind = (type, required, optional = {}) =>
  fc
    .record(
      {
        ...required,
        ...optional,
        if: condition,
        ignore_failure: fc.constantFrom(true, true, false),
        on_failure: fc.constant([{ append: { field: 'why', value: '{{_ingest.on_failure_message}}' } }]),
      },
      { requiredKeys: [...Object.keys(required), 'ignore_failure'], noNullPrototype: true },
    )
    .map((options) => ({ [type]: options }));
const processor = fc.oneof(
  kind(
    'set',
    { field: path, value: template.filter((value) => value !== null) },
    flags('override', 'ignore_empty_value'),
  ),
  kind('set', { field: path, copy_from: path }, flags('override', 'ignore_empty_value')),
  kind('append', { field: path, copy_from: path }, flags('allow_duplicates', 'ignore_empty_values')),
  kind('rename', { field: path, target_field: path }, flags('override', 'ignore_missing')),
  kind('remove', { field: fc.array(path, { minLength: 1, maxLength: 2 }) }, flags('ignore_missing')),
  kind('convert', { field: path, type: fc.constant('long') }, { target_field: path, ...flags('ignore_missing') }),
  kind('split', { field: path, separator: fc.constant('X') }, flags('ignore_missing')),
  kind('dissect', { field: path, pattern: fc.constant('%{a.b}') }, flags('ignore_missing')),
  kind('script', { source: fc.constantFrom("ctx.a = ['b': ['c': 'X']]", "ctx.remove('b')") }),
  fc.oneof(
    kind('pipeline', { name: fc.constantFrom('inner', 'absent') }),
    kind('terminate', {}),
    kind('drop', {}),
    kind('fan_out', { field: path }),
  ),
);
const itemPath = fc.oneof(
  path,
  fc.constantFrom('_ingest._value', '_ingest._value.a', '_ingest._value.b.c', '_ingest._key'),
);
const foreach = kind('foreach', {
  field: fc.constantFrom('a', 'b'),
  processor: fc.oneof(
    kind('set', { field: itemPath, value: fc.constant('{{{_ingest._key}}}!') }, flags('override')),
    kind('rename', { field: itemPath, target_field: itemPath }, flags('ignore_missing')),
    kind('remove', { field: fc.array(itemPath, { minLength: 1, maxLength: 2 }) }, flags('ignore_missing')),
    kind('convert', { field: itemPath, type: fc.constant('long') }, flags('ignore_missing')),
  ),
});
const processors = fc.array(fc.oneof({ weight: 5, arbitrary: processor }, { weight: 1, arbitrary: foreach }), {
  minLength: 2,
  maxLength: 8,
});

function describe(document, failure) {
  if (failure) return writeJson(errorObject(causeOf(failure)));
  return (document.children ?? [document]).map(({ flow, ctx }) => JSON.parse(writeJson({ flow, ctx })));
}

test('a generated pipeline gives what the plain way gives', () => {
  // So that fields get their accessors too.
  generateAfter(runsBeforeGenerating);
  const on_failure = [
    { set: { field: 'blamed', value: '{{_ingest.on_failure_processor_type}} {{_ingest.on_failure_message}}' } },
  ];
  fc.assert(
    fc.property(processors, processors, fc.array(source, { minLength: 10, maxLength: 10 }), (outer, inner, sources) => {
      const pipelines = { outer: { processors: outer, on_failure }, inner: { processors: inner } };
      const documentsOf = (list) => list.map((each) => IngestDocument.of(asValue(each), { _index: 'test' }));
      const plain = engineWith({ pipelines });
      const expected = documentsOf(sources).map((document) => {
        document.observer = PLAINLY;
        return describe(document, plain.run(plain.pipeline('outer'), document));
      });

      const repeats = (2 * runsBeforeGenerating) / sources.length;
      const documents = documentsOf(Array(repeats).fill(sources).flat());
      engineWith({ pipelines }).pipeline('outer').runAll(documents);
      const failureOf = (document) => document.failure ?? document.children?.find(({ failure }) => failure)?.failure;
      assert.deepEqual(
        documents.slice(-sources.length).map((document) => describe(document, failureOf(document))),
        expected,
      );
    }),
    { seed: 7, numRuns: 300 },
  );
});
