import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { IngestDocument } from '#src/engine/document.js';
import { evaluate, js } from '#src/engine/generate/code.js';
import { FieldCode } from '#src/engine/generate/field-code.js';
import { CONDITION_TEMPORARIES } from '#src/engine/generate/temporaries.js';
import { NO_RESOURCES } from '#src/engine/resources.js';
import { compileCondition } from '#src/painless/condition.js';
import { checkScript, executeScript } from '#src/painless/index.js';
import { engineWith, run } from '../support/pipelines.js';

const script = (source, document, params) => run([{ script: { source, params } }], document);
const conditional = (condition, document, surroundings) =>
  run([{ set: { if: condition, field: 'hit', value: true } }], document, surroundings);

describe('errors', () => {
  test('a compile error refuses the pipeline, and points at the fault', () => {
    const { refused } = script('ctx.first = 1; ctx.second = 2; ctx.third = nope');
    assert.equal(refused.type, 'script_exception');
    assert.equal(refused.processor_type, 'script');
    assert.deepEqual(refused.script_stack, ['... .second = 2; ctx.third = nope', `${' '.repeat(29)}^---- HERE`]);
    assert.deepEqual(refused.position, { offset: 43, start: 18, end: 47 });
    assert.deepEqual(refused.caused_by, { type: 'illegal_argument_exception', reason: 'cannot resolve symbol [nope]' });
  });

  test('a runtime error shows the failing statement, inside a function too', () => {
    const { error } = script('def f(def m) { def x = 1; return m.a.b; } ctx.r = f(ctx)');
    assert.equal(error.reason, 'runtime error');
    assert.deepEqual(error.script_stack, ['return m.a.b; } ', '          ^---- HERE']);
    assert.deepEqual(error.caused_by, {
      type: 'null_pointer_exception',
      reason: 'cannot access method/field [b] from a null def reference',
    });
  });

  test('another language is named', () => {
    assert.equal(
      run([{ script: { source: '1', lang: 'groovy' } }]).refused.reason,
      'script_lang not supported [groovy]',
    );
  });

  test('an allowed class that we leave out says so', () => {
    assert.match(script('ctx.r = HijrahDate.of(1, 1, 1)').refused.caused_by.reason, /Headrace leaves it out/);
  });

  test('metadata keeps its types, however it is written', () => {
    for (const source of ['ctx._index = 5', "ctx.put('_index', 5)", 'metadata().versionType = "x"']) {
      assert.equal(script(source).error.caused_by.type, 'illegal_argument_exception', source);
    }
  });
});

test('metadata that a script spoils is put back', () => {
  const { metadata } = run([
    { script: { source: "ctx.put('_index', 5)", ignore_failure: true } },
    { script: 'ctx.a = 1' },
  ]);
  assert.equal(metadata._index, 'test');
});

test('a list or map of constants is new for each document, unless it is only read', () => {
  const changes = [
    't.a++',
    "t['a'] = 2",
    "t.put('a', 2)",
    'def u = t; u.a = 2',
    '[t].forEach(m -> m.a = 2)',
    '[1].forEach(x -> t.a = 2)',
    't?.clear()',
    't.values().clear()',
  ];
  const sources = changes.map((change) => `def t = ['a': 1]; ctx.r = t.a; ${change}`);
  sources.push(
    "ctx.r = 0; for (def t = ['a': 1]; t.a < 2; t.a++) ctx.r++;",
    'def t = [7: 1L]; ctx.r = t[7] * t.size()',
    "def t = ['a': 1]; ctx.r = ctx.x instanceof String[] ? 0 : t.a",
  );
  for (const source of sources) assert.deepEqual([script(source).source.r, script(source).source.r], [1, 1], source);
});

describe('safety', () => {
  test("JavaScript's own names are ordinary keys", () => {
    const source = `
      for (key in ['constructor', '__proto__', 'toString']) { ctx.found.add(ctx.m[key]); ctx.m[key] = ['polluted': true]; }
      ctx.found.add(ctx.constructor); ctx.found.add(ctx.__proto__); ctx.found.add(ctx.get('valueOf'));
      ctx.own = ['__proto__': 1].size() + ctx.m.size(); ctx.remove('m')`;
    assert.deepEqual(script(source, { m: {}, found: [] }).source, { found: Array(6).fill(null), own: 4 });
    assert.equal({}.polluted, undefined);
  });

  test('the properties of strings, lists and library objects are out of reach', () => {
    for (const path of [
      'ctx.s.constructor',
      "ctx.s['constructor']",
      'ctx.l.map',
      'ctx.big.value',
      'ctx.big.className',
    ]) {
      assert.equal(
        script(`ctx.r = ${path}`, '{"s":"a","l":[],"big":1.0}').error.caused_by.type,
        'illegal_argument_exception',
        path,
      );
    }
  });

  test('strings and names never become code', () => {
    const text = '`${process.exit(1)}` */ \u2028 "; throw 1; //\n';
    assert.deepEqual(
      script(`def process = '${text}', turns = 1, position = 2, thrown = 3; ctx[process] = turns + position + thrown`)
        .source,
      { [text]: 6 },
    );
  });

  test('a lambda does not show its source', () => {
    const source = "def texts(Function f) { ['' + f, f.toString(), '' + [f]] } ctx.r = texts(x -> x)";
    for (const text of script(source).source.r) assert.match(text, /^\[?[\w.$]+Lambda\]?$/);
  });

  const LIMITS = {
    'source size': [`ctx.r = '${'é'.repeat(33_000)}'`, /exceeded max allowed inline script size in bytes \[65535\]/],
    nesting: [`ctx.r = ${'('.repeat(300)}1${')'.repeat(300)}`, /nested more than \[250\]/],
    'chain length': [`ctx.r = ctx${'.a'.repeat(30_000)}`, /nested/],
    'loop turns': [
      'try { while (ctx.r == null) ctx.n = 1; } catch (Exception e) { ctx.r = 1 }',
      /maximum number of statements/,
    ],
    'call depth': ['int f(int n) { f(n + 1) } try { f(0) } catch (Exception e) { ctx.r = 1 }', /stack_overflow_error/],
    'string size': ["String s = 'x'; for (int i = 0; i < 40; i++) s += s;", /a string/],
    'array size': ['def a = new int[100000][100000];', /a collection/],
    'self-reference': ['ctx.r = ctx', /self-referencing/],
  };
  for (const [name, [source, reason]] of Object.entries(LIMITS)) {
    test(`the limit on ${name} gives a clear error`, () => {
      const { refused, error } = script(source);
      assert.match(JSON.stringify({ ...(refused ?? error), script: '', script_stack: [] }), reason);
    });
  }

  test('a long chain of conditions is no deep nesting', () => {
    const condition = Array.from({ length: 1000 }, (_, index) => `ctx.a == 'v${index}'`).join(' || ');
    assert.equal(conditional(condition, { a: 'v999' }).source.hit, true);
  });
});

describe('conditions', () => {
  test('logEntry is another name for ctx, unless the script declares it', () => {
    assert.equal(conditional("logEntry.a?.b == 'x'", { a: { b: 'x' } }).source.hit, true);
    assert.equal(conditional('def logEntry = 1; logEntry == 1').source.hit, true);
    assert.equal(script('ctx.r = logEntry.a').refused.type, 'script_exception');
  });

  test('a script object gives params or names a stored script', () => {
    const scripts = { big: { lang: 'painless', source: 'ctx.n > params.limit' } };
    assert.equal(conditional({ id: 'big', params: { limit: 1 } }, { n: 2 }, { scripts }).source.hit, true);
    assert.equal(conditional({ id: 'gone' }).error.type, 'resource_not_found_exception');
    assert.equal(conditional({ sauce: 'true' }).refused.reason, '[if] unknown field [sauce]');
  });

  test("the document's lists act as Elasticsearch's wrappers do", () => {
    const holds = (condition) => conditional(condition, { l: ['a'] }).source.hit === true;
    for (const list of ['ctx.l', "ctx.get('l')"]) {
      assert.deepEqual([`${list} instanceof ArrayList`, `${list}.containsAll(['a'])`].map(holds), [false, false]);
      assert.deepEqual([`${list} instanceof List`, `['a'].containsAll(${list})`].map(holds), [true, true]);
    }
  });

  test('no route leads to changing the document', () => {
    for (const source of [
      'def l = ctx.l; [0].forEach(l::remove); true',
      "def i = field('l').iterator(); i.next(); i.remove(); true",
      'ctx.m.entrySet().forEach(e -> e.setValue(2)); true',
      "ctx.m.replace('a', 2) == 1",
      "$('l', null).clear(); true",
    ]) {
      assert.equal(
        conditional(source, { l: [1], m: { a: 1 } }).error?.caused_by.type,
        'unsupported_operation_exception',
        source,
      );
    }
  });

  test('an expression can be inlined, and a longer script cannot', () => {
    const fields = new FieldCode();
    const codeOf = (condition) => compileCondition(condition, { resources: NO_RESOURCES }).code(fields);
    const code = codeOf({
      source: "ctx.a?.b != null && ['x', 'y'].contains(ctx.a.b) && ctx.n > params.n",
      params: { n: 1 },
    });
    const holds = evaluate(js`(source) => {
      const document = { ctx: source }; ${fields.declarations()} ${CONDITION_TEMPORARIES} return ${code};
    }`);
    assert.deepEqual([{ a: { b: 'y' }, n: 2 }, { a: { b: 'z' }, n: 2 }, {}].map(holds), [true, false, false]);
    for (const source of ['def x = 1; x == 1', "$('a', false)"]) assert.equal(codeOf(source), undefined);
  });
});

describe('the fields API', () => {
  const CASES = [
    ["field('a.b').set(1); field('a.c').append(2).append(3)", {}, { a: { b: 1, c: [2, 3] } }],
    [
      "ctx.r = [$('a.b.c', 0), $('a.x', 0), field('l').get(1, 0), field('l').size()]",
      { a: { 'b.c': 5 }, l: [1, 2] },
      { r: [5, 0, 2, 2] },
    ],
    ["field('a').move('b.c').transform(x -> x + 1)", { a: 1 }, { a: undefined, b: { c: 2 } }],
    ["field('gone').overwrite('a')", { a: 1 }, { a: undefined }],
    ["field('l').deduplicate().removeValuesIf(x -> x == 2).removeValue(0)", { l: [3, 1, 2, 3] }, { l: [3] }],
    ["field('d').doc().field('x').set(1); field('d').doc(2).field('x').set(3)", {}, { d: [{ x: 1 }, {}, { x: 3 }] }],
    [
      "def all = field('d').docs().iterator(); while (all.hasNext()) if (all.next().isEmpty()) all.remove();",
      { d: [{}, { x: 1 }] },
      { d: [{ x: 1 }] },
    ],
    ["def f() { $('a', 0) } ctx.r = f()", { a: 1 }, { r: 1 }],
  ];
  for (const [source, input, changes] of CASES) {
    test(source, () =>
      assert.deepEqual(script(source, input).source, JSON.parse(JSON.stringify({ ...input, ...changes }))),
    );
  }

  test('a move refuses a destination that has a value', () => {
    assert.equal(
      script("field('a').move('b')", { a: 1, b: 2 }).error.caused_by.reason,
      'Cannot move to non-empty destination [b]',
    );
  });

  test('metadata() reads and writes the metadata', () => {
    const { metadata } = script(
      'metadata().id = metadata().index + metadata().now.year / 3000; metadata().setVersion(4)',
    );
    assert.deepEqual([metadata._id, metadata._version], ['test0', 4]);
  });
});

describe('scripts kept elsewhere', () => {
  function resultOf(engine, pipeline) {
    const document = IngestDocument.of({}, { _index: 'test' });
    return engine.run(pipeline, document)?.message ?? document.ctx.r;
  }

  test('a change to a stored script applies to the next document', () => {
    const scripts = { mark: { lang: 'painless', source: 'ctx.r = 1' } };
    const engine = engineWith({ scripts });
    const pipeline = engine.compile('test', { processors: [{ script: { id: 'mark' } }] });
    const result = () => resultOf(engine, pipeline);
    assert.equal(result(), 1);
    scripts.mark = { lang: 'painless', source: 'ctx.r = 2' };
    assert.equal(result(), 2);
    delete scripts.mark;
    assert.equal(result(), 'unable to find script [mark] in cluster state');
  });

  test('a broken edit to a file leaves the last good version in use', () => {
    let bytes = Buffer.from('ctx.r = 1');
    const warnings = [];
    const engine = engineWith({
      resources: { file: () => ({ bytes: () => bytes }), warn: (text) => warnings.push(text) },
    });
    const pipeline = engine.compile('test', { processors: [{ script: { file: 'mark' } }] });
    const results = ['ctx.r = ', 'ctx.r = 3'].map((source) => {
      bytes = Buffer.from(source);
      return resultOf(engine, pipeline);
    });
    assert.deepEqual(results, [1, 3]);
    assert.equal(warnings.length, 1);
  });

  test('a missing script refuses the pipeline', () => {
    assert.equal(run([{ script: { id: 'gone' } }]).refused.type, 'resource_not_found_exception');
    assert.match(run([{ script: { file: 'gone' } }]).refused.reason, /gone\.painless/);
  });

  test('a script for a search is checked for syntax alone', () => {
    checkScript("doc['a'].value * _score", 'score');
    assert.throws(() => checkScript("doc['a'].value * _score", 'ingest'), { message: 'compile error' });
    assert.throws(() => checkScript('1 +'), { message: 'compile error' });
  });

  test('a script runs without a document', () => {
    assert.equal(executeScript('params.count / params.total', { count: 100.5, total: 201 }), 0.5);
    assert.throws(() => executeScript('params.a.b', {}), { message: 'runtime error' });
  });
});
