// Nothing that one document does may reach another's result.

import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import fc from 'fast-check';
import { IngestDocument } from '#src/engine/document.js';
import { causeOf } from '#src/engine/failure.js';
import { runsBeforeGenerating } from '#src/engine/generate/inline.js';
import { writeJson } from '#src/java/json-write.js';
import { isMap } from '#src/java/values.js';
import { PROCESSORS } from '#src/processors/index.js';
import { mmdb } from '../support/mmdb.js';
import { asValue, engineWith, run } from '../support/pipelines.js';

const documentOf = (source, id) => IngestDocument.of(asValue(source), { _index: 'test', _id: id });

/** As a bulk runs them: all together, often enough for generated code. Gives the last round. */
function runBatched(processors, sources, { id, ...surroundings } = {}) {
  const engine = engineWith(surroundings);
  const rounds = Math.ceil((2 * runsBeforeGenerating) / sources.length);
  const documents = Array.from({ length: rounds }, () => sources.map((source) => documentOf(source, id))).flat();
  const pipeline = engine.compile('test', asValue({ processors }));
  const first = documentOf(sources[0], id);
  engine.run(pipeline, first);
  pipeline.runAll(documents);
  return { first, last: documents.slice(-sources.length) };
}

function resultOf(document) {
  if (document.failure !== undefined) return causeOf(document.failure).rootCause.className;
  document.takeMetadata();
  try {
    return JSON.parse(writeJson(document.ctx));
  } catch (thrown) {
    return thrown.className;
  }
}

function runOnFreshEngine(processors, source) {
  const engine = engineWith();
  const document = documentOf(source);
  document.failure = engine.run(engine.compile('test', asValue({ processors })), document);
  return resultOf(document);
}

describe('what a script takes from params', () => {
  const params = { login: { kind: 'event', tags: ['in'] }, rows: [{ kind: 'event' }] };
  const users = ['a', 'b', 'c'].map((user) => ({ code: 'login', user }));
  for (const [source, field] of [
    ['ctx.event = params[ctx.code]', 'event'],
    ['ctx.putAll(params)', 'login'],
    ['params.forEach((key, value) -> ctx[key] = value)', 'login'],
    ['ctx.rows = []; ctx.rows.addAll(params.rows)', 'rows.0'],
    ['for (def entry : params.entrySet()) ctx[entry.getKey()] = entry.getValue()', 'login'],
    ['params.get(ctx.code)?.forEach((key, value) -> ctx[key] = [:]); params.rows.forEach(row -> ctx.row = row)', 'row'],
    ['for (def entry : params.entrySet()) ctx[entry.getKey()] = [entry][0].getValue()', 'login'],
    ['def find(Map table, def key) { return table?.get(key) } ctx.event = find(params, ctx.code)', 'event'],
  ]) {
    test(`is its document's own: ${source}`, () => {
      const set = { set: { field: `${field}.user`, copy_from: 'user' } };
      const { last } = runBatched([{ script: { source, params } }, set], users);
      const seen = last.map((document) => field.split('.').reduce((value, key) => value[key], resultOf(document)).user);
      assert.deepEqual(seen, ['a', 'b', 'c']);
    });
  }

  test('is not changed by a condition', () => {
    const condition = { source: 'params.seen.add(ctx.user); params.seen.size() == 1', params: { seen: [] } };
    const { last } = runBatched([{ set: { field: 'isFirst', value: true, if: condition } }], users);
    assert.ok(last.every(({ ctx }) => ctx.isFirst));
  });

  test('is as it was written when a slow document is run again', () => {
    const count = { script: { source: 'params.runs.add(1); ctx.runs = params.runs.size()', params: { runs: [] } } };
    const runaway = { gsub: { field: 'text', pattern: '(a+)+b', replacement: '', ignore_failure: true } };
    assert.equal(run([count, runaway], { text: 'a'.repeat(64) }, { limits: { stepMillis: 50 } }).source.runs, 1);
  });
});

describe('scripts of any shape', () => {
  const params = { a: { list: [1], map: { k: [] } }, b: { list: [], map: { k: [2] } }, rows: [{ list: [] }] };
  const map = fc.constantFrom(
    ...['P.a', 'P[ctx.code]', 'P.get(ctx.code)', 'P?.a?.map', "P.getOrDefault('none', P.b)", 'P.rows[0]', 'ctx.kept'],
    ...['(ctx.none ?: P.b)', "(ctx.code == 'a' ? P.a : P.b.map)", 'held', 'same(P.a)', '((Map) P.b)', '(held = P.b)'],
  );
  const list = fc.oneof(
    map.map((each) => `${each}.list`),
    fc.constantFrom('P.rows', 'P.a.map.k'),
  );
  const value = fc.oneof(map, list, fc.constantFrom('ctx.user', '[P.a]', "['in': P.b]", 'new HashMap(P.a)'));
  const statement = fc.oneof(
    value.map((each) => `ctx.kept = ${each};`),
    value.map((each) => `ctx.other = ${each};`),
    map.map((each) => `held = ${each};`),
    map.map((each) => `${each}.user = ctx.user;`),
    map.map((each) => `${each}.count = (${each}.count ?: 0); ${each}.count++;`),
    map.map((each) => `${each}.remove('list');`),
    map.map((each) => `ctx.putAll(${each});`),
    map.map((each) => `${each}.forEach((key, value) -> ctx[key] = value);`),
    map.map((each) => `for (def entry : ${each}.entrySet()) entry.setValue(ctx.user);`),
    map.map((each) => `for (def entry : ${each}.entrySet()) ctx[entry.getKey()] = entry.value;`),
    map.map((each) => `for (def item : ${each}.values()) ctx.other = item;`),
    map.map((each) => `${each}.keySet().removeIf(key -> key == 'map');`),
    map.map((each) => `mark(${each}, ctx.user);`),
    map.map((each) => `ctx.log.add(${each}.user); ctx.log.add(${each}.containsKey('list'));`),
    list.map((each) => `${each}.add(ctx.user);`),
    list.map((each) => `[ctx.user].forEach(user -> ${each.replace('held = ', '')}.add(user));`),
    list.map((each) => `ctx.log.add(${each}.size()); ctx.log.add('' + ${each});`),
    list.map((each) => `ctx.log.addAll(${each});`),
    fc.constantFrom(
      'for (def row : P.rows) { if (row instanceof Map) row.user = ctx.user; }',
      'P.rows.forEach(row -> { if (row instanceof Map) row.user = ctx.user; return 0; });',
      'P.a.forEach((key, value) -> { if (value instanceof List) P.a.list.add(key); ctx.log.add(value); });',
      "for (def entry : P.entrySet()) { if (entry.getKey() == 'a') entry.getValue().user = ctx.user; }",
      'for (def entry : P.entrySet()) { ctx.log.add(entry.getValue().size()); ctx.other = entry.getValue(); }',
    ),
  );
  const body = fc
    .array(statement, { minLength: 1, maxLength: 5 })
    .map((statements) => statements.map((each) => `try { ${each} } catch (Exception e) { ctx.log.add(0) }`).join(' '));
  const after = fc.subarray(
    ['kept.by', 'other.by', 'map.by', 'kept.list', 'log'].map((field) => ({
      append: { field, value: '{{user}}', ignore_failure: true },
    })),
  );
  const FUNCTIONS = 'def same(def value) { return value } void mark(Map map, def user) { map.mark = user }';
  const script = (start, text, more) => ({
    script: { source: `${FUNCTIONS} ${start} def held = P.a; ctx.log = []; ${text}`, ...more },
  });
  const sources = ['a', 'b', 'a', 'none'].map((code, place) => ({ code, user: `user${place}`, kept: {} }));

  test('give in a batch what they give one by one on a fresh engine, and on data that is their own', () => {
    fc.assert(
      fc.property(body, after, (text, more) => {
        const onParams = script('', text, { params });
        onParams.script.source = onParams.script.source.replace(/\bP\b/g, 'params');
        const alone = sources.map((source) => runOnFreshEngine([onParams, ...more], source));
        assert.deepEqual(runBatched([onParams, ...more], sources).last.map(resultOf), alone);
        const onOwnData = [script("Map P = ctx.remove('own');", text), ...more];
        assert.deepEqual(
          alone,
          sources.map((source) => runOnFreshEngine(onOwnData, { ...source, own: params })),
        );
      }),
      { seed: 11, numRuns: 80 },
    );
  });
});

function containersIn(value) {
  return Array.isArray(value) || isMap(value) ? [value, ...Object.values(value).flatMap(containersIn)] : [];
}

function assertNothingInCommon(processor, input, surroundings) {
  const { first, last } = runBatched([processor], [input, input], surroundings);
  const containers = [first, ...last].flatMap((document) =>
    (document.children ?? [document]).flatMap(({ ctx }) => [...new Set(containersIn(ctx))]),
  );
  assert.equal(new Set(containers).size, containers.length, JSON.stringify(processor));
  return first.ctx;
}

describe('two documents have no list or map in common', () => {
  test("after any processor's example", () => {
    for (const { name, examples } of PROCESSORS) {
      for (const { title, options, input, error, ...surroundings } of examples) {
        if (!error) assertNothingInCommon({ [name]: options }, input, surroundings);
      }
    }
  });

  test('after the same row of an enrich table', () => {
    const table = { type: 'match', matchField: 'id', rows: [{ id: 'a', team: { tags: ['x'] } }] };
    const enrich = { policy_name: 'users', field: 'id', target_field: 'user' };
    const { user } = assertNothingInCommon({ enrich }, { id: 'a' }, { resources: { enrichTable: () => table } });
    assert.deepEqual(user, table.rows[0]);
  });

  test('after the same record of a GeoIP database', () => {
    const database = mmdb('GeoLite2-City', { '192.0.2.0/24': { location: { latitude: 55.5, longitude: 13.5 } } });
    const files = { 'GeoLite2-City.mmdb': database };
    const { geoip } = assertNothingInCommon({ geoip: { field: 'ip' } }, { ip: '192.0.2.9' }, { files });
    assert.deepEqual(geoip.location, { lat: 55.5, lon: 13.5 });
  });
});
