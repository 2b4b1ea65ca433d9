// The deepest cause's message reaches documents, so it must be Java's own.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { run } from '../support/pipelines.js';

const DOCUMENT = { text: 'a', list: [1], map: { list: [1] } };

function causeOf(processor) {
  const { refused, error } = run([processor], DOCUMENT);
  return (refused ?? error).caused_by;
}

const MESSAGES = {
  'ctx.text.contains(ctx.gone)': 'Cannot invoke "java.lang.CharSequence.toString()" because "s" is null',
  "'a'.startsWith(ctx.gone)": 'Cannot invoke "String.length()" because "prefix" is null',
  "'a'.replace('a', ctx.gone)": 'Cannot invoke "java.lang.CharSequence.toString()" because "replacement" is null',
  'new ArrayList(ctx.gone)': 'Cannot invoke "java.util.Collection.toArray()" because "c" is null',
  'new HashSet().addAll(ctx.gone)': 'Cannot invoke "java.util.Collection.iterator()" because "c" is null',
  'ctx.map.putAll(ctx.gone)': 'Cannot invoke "java.util.Map.size()" because "m" is null',
  '/a/.matcher(ctx.gone).find()': 'Cannot invoke "java.lang.CharSequence.length()" because "this.wrapped" is null',
  'ZonedDateTime.parse(ctx.gone)': 'text',
  'ChronoUnit.DAYS.between(Instant.EPOCH, ctx.gone)': 'temporal',
  'ctx.user-name = 1': 'invalid assignment: cannot assign a value to subtraction operation [-]',
  'ctx.a == 1; ctx.b = 2': 'not a statement: result not used from equals operation [==]',
  'ctx.a = event.user.name': 'cannot resolve symbol [event.user.name]',
  'event.kind = 1': 'cannot resolve symbol [event.kind]',
};

for (const [source, message] of Object.entries(MESSAGES)) {
  test(source, () => assert.equal(causeOf({ script: { source } }).reason, message));
}

test("a condition names Elasticsearch's wrapper for a list that is taken for a string", () => {
  for (const path of ['ctx.list', 'ctx.map?.list?', "ctx.get('map').get('list')"]) {
    assert.equal(
      causeOf({ drop: { if: `${path}.trim() == 'a'` } }).reason,
      'dynamic method [org.elasticsearch.ingest.IngestDocument.UnmodifiableIngestList, trim/0] not found',
    );
  }
});

test('an unmodifiable list or map refuses a removal that matches nothing', () => {
  for (const items of ['Collections.unmodifiableList(ctx.list)', 'Collections.unmodifiableMap(ctx.map).values()']) {
    assert.equal(causeOf({ script: `${items}.removeIf(item -> false)` }).type, 'unsupported_operation_exception');
  }
});
