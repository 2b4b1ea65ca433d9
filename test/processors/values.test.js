import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { describe, test } from 'node:test';
import { murmur3 } from '#src/processors/fingerprint/murmur3.js';
import { apply, failureOf, raw, refusalOf, resultOf } from '../support/one-processor.js';
import { run } from '../support/pipelines.js';

describe('convert', () => {
  for (const [type, value, json] of [
    ['integer', '+012', '12'],
    ['integer', '-0x80000000', '-2147483648'],
    ['LONG', '9223372036854775807', '9223372036854775807'],
    ['long', ['0x1F', 7], '[31,7]'],
    ['float', '1.23456789012', '1.2345679'],
    ['double', 12, '12.0'],
    ['double', ' 1e3f ', '1000.0'],
    ['boolean', 'FaLsE', 'false'],
    ['string', raw('1e21'), '"1.0E21"'],
    ['string', { b: 1, a: [null] }, '"{a=[null], b=1}"'],
    ['ip', 'fe80::1%eth0', '"fe80::1%eth0"'],
    ['auto', ['3000000000', '1.0', null, 'x', 0.5], '[3000000000,1.0,null,"x",0.5]'],
  ]) {
    test(`${type} gives ${json}`, () => assert.equal(apply('convert', { type }, value).json, `{"f":${json}}`));
  }

  test('names the value that it cannot convert, and gives the cause', () => {
    const { error } = apply('convert', { type: 'integer' }, '2147483648');
    assert.equal(error.reason, 'unable to convert [2147483648] to integer');
    assert.equal(error.caused_by.reason, 'For input string: "2147483648"');
    assert.equal(failureOf('convert', { type: 'long' }, raw('1.0')), 'unable to convert [1.0] to long');
    assert.equal(failureOf('convert', { type: 'long' }, '0x-1'), 'unable to convert [0x-1] to long');
    assert.equal(failureOf('convert', { type: 'boolean' }, 1), '[1] is not a boolean value, cannot convert to boolean');
    assert.equal(
      failureOf('convert', { type: 'float' }, null),
      'Field [f] is null, cannot be converted to type [float]',
    );
    assert.equal(apply('convert', { type: 'ip' }, 7).error.type, 'class_cast_exception');
    assert.equal(apply('convert', { type: 'string' }, [null]).error.type, 'null_pointer_exception');
    assert.equal(refusalOf('convert', { type: 'date' }), '[type] type [date] not supported, cannot convert field.');
  });

  test('writes an unchanged value to its target', () =>
    assert.equal(resultOf('convert', { type: 'string', target_field: 't' }, 'a', 't'), 'a'));
});

describe('bytes', () => {
  test('is exact, and rounds a part of a byte up', () => {
    assert.equal(
      apply('bytes', {}, ['8191pb', '1.1k', '1e3 KB', '-1', '0']).json,
      '{"f":[9222246136947933184,1127,1024000,-1,0]}',
    );
  });
  for (const [size, ending] of [
    ['8192pb', 'with value [8192pb] as a size in bytes'],
    ['-2kb', 'with value [-2kb] as a size in bytes'],
    ['1kib', 'with value [1kib]'],
    ['1.5b', 'with value [1.5b]'],
    ['1.234mb', 'with more than two decimals in value [1.234mb]'],
    ['1e999999k', 'with value beyond 9223372036854775807: [1e999999k]'],
  ]) {
    test(`${size} fails`, () =>
      assert.equal(failureOf('bytes', {}, size), `failed to parse setting [Ingest Field] ${ending}`));
  }
});

describe('strings and lists', () => {
  test("trim knows only Java's white space", () => assert.equal(resultOf('trim', {}, '\u0001\u00a0x '), '\u00a0x'));

  test('urldecode replaces bad bytes and names a bad digit', () => {
    assert.deepEqual(resultOf('url_decode', {}, ['%e9', '%ED%A0%80', '%F0%9F%98%80%2B']), ['\uFFFD', '\uFFFD', '😀+']);
    assert.match(failureOf('urldecode', {}, '%4z'), /not a hexadecimal digit: "z" = 122$/);
  });

  for (const [html, text] of [
    ['a<BR/>b<span>c</span>', 'a\nbc'],
    ['<script>if (a<b) "</p>"</script>x<!-- <p> -->', '\nx'],
    [`<a title='x>y'>z</a>`, 'z'],
    ['<![CDATA[1<2]]>', '1<2'],
    ['<b>&lt;&#x1F600;&nbsp;&euro;&unknown;&#1114112;', '<😀 €&unknown;&#1114112;'],
    ['<1> <ann@b.c>', '<1> \n'],
    ['List<A,B> <i/x>of', 'List of'],
    ['a<style2>b</style>c<scripted>d', 'a\nc'],
    ['a &amp; b', 'a &amp; b'],
  ]) {
    test(`html_strip of ${html}`, () => assert.equal(resultOf('html_strip', {}, html), text));
  }

  test('join prints items as Java does', () => {
    assert.equal(
      resultOf('join', { separator: '|', target_field: 't' }, raw('[2.0,["a"],{"k":1}]'), 't'),
      '2.0|[a]|{k=1}',
    );
    assert.equal(failureOf('join', { separator: '' }, null), 'field [f] is null, cannot join.');
    assert.equal(apply('join', { separator: '' }, ['a', null]).error.type, 'null_pointer_exception');
  });

  test('sort needs items of one type', () => {
    assert.equal(apply('sort', {}, raw('[2.5,-1.0]')).json, '{"f":[-1.0,2.5]}');
    assert.match(failureOf('sort', {}, [1, 3e9]), /^class java.lang.Integer cannot be cast to class java.lang.Long/);
    assert.equal(apply('sort', {}, ['a', null]).error.type, 'null_pointer_exception');
    assert.match(refusalOf('sort', { order: 'up' }), /Sort direction \[up\] not recognized/);
  });
});

describe('json', () => {
  test('keeps number types, and takes comments and blank text', () => {
    assert.equal(apply('json', {}, '/* c */ [1.0, 9007199254740993]').json, '{"f":[1.0,9007199254740993]}');
    assert.equal(resultOf('json', {}, ' '), null);
    assert.equal(resultOf('json', {}, true), true);
  });

  test('its options loosen it', () => {
    assert.deepEqual(resultOf('json', { allow_duplicate_keys: true }, '{"a":1,"a":2}'), { a: 2 });
    assert.equal(resultOf('json', { strict_json_parsing: false }, '123 foo'), 123);
    assert.equal(
      failureOf('json', {}, '{} {}'),
      'The input {} {} is not valid JSON and the strict_json_parsing parameter is true',
    );
  });

  for (const [text, problem, column] of [
    ['{"a":01}', 'Invalid numeric value: Leading zeroes not allowed', 7],
    ['2020-01-01', "Unexpected character ('-' (code 45)): Expected space separating root-level values", 5],
    ['{"a":"b', 'Unexpected end-of-input: was expecting closing quote for a string value', 8],
    [
      '[1}',
      `Unexpected close marker '}': expected ']' (for Array starting at [Source: (String)"[1}"; line: 1, column: 1])`,
      3,
    ],
    [
      '{} x',
      "Unrecognized token 'x': was expecting (JSON String, Number, Array, Object or token 'null', 'true' or 'false')",
      5,
    ],
  ]) {
    test(`the cause for ${text} is Jackson's`, () => {
      let { error } = apply('json', {}, text);
      while (error.caused_by) error = error.caused_by;
      assert.equal(error.reason, `${problem}\n at [Source: (String)"${text}"; line: 1, column: ${column}]`);
    });
  }

  test('add_to_root replaces fields, and checks metadata', () => {
    const addToRoot = (f) => run([{ json: { field: 'f', add_to_root: true } }], { f, m: { x: 1 } });
    assert.deepEqual(addToRoot('{"m":{"y":2}}').source.m, { y: 2 });
    assert.match(addToRoot('{"__proto__":{"x":1}}').json, /,"__proto__":{"x":1}/);
    assert.equal(addToRoot('{"_id":"7"}').metadata._id, '7');
    assert.match(addToRoot('{"_id":7}').error.reason, /^_id \[7\] is wrong type/);
    assert.equal(addToRoot('[]').error.reason, 'cannot add non-map fields to root of document');
  });

  test('refuses options that conflict', () => {
    assert.match(refusalOf('json', { add_to_root: true, target_field: 't' }), /^\[target_field\] Cannot set a target/);
    assert.match(refusalOf('json', { add_to_root_conflict_strategy: 'merge' }), /if `add_to_root` is false/);
    assert.match(refusalOf('json', { add_to_root: true, add_to_root_conflict_strategy: 'x' }), /\[x\] not supported/);
  });
});

describe('dot_expander', () => {
  const expand = (options, source) => run([{ dot_expander: options }], source);

  test('appends, or overrides', () => {
    const source = { 'a.b': [1], a: { b: [[2]] } };
    assert.deepEqual(expand({ field: 'a.b' }, source).source, { a: { b: [[2], 1] } });
    assert.deepEqual(expand({ field: '*', override: true }, source).source, { a: { b: [1] } });
  });

  test('leaves a key that it cannot expand', () => {
    const source = { p: { 'a.b.c': 1, a: { b: null } } };
    assert.equal(
      expand({ field: '*', path: 'p' }, source).error.reason,
      'cannot expand [p.a.b.c], because [p.a.b] is not an object field, but a value field',
    );
    assert.deepEqual(expand({ field: '*', path: 'p', ignore_failure: true }, source).source, source);
  });

  test('needs an object at its path', () => {
    assert.equal(expand({ field: '*', path: 'p' }, {}).error.reason, 'field [p] not present as part of path [p]');
    assert.match(expand({ field: '*', path: 'p' }, { p: 1 }).error.reason, /cannot be cast to \[java.util.Map\]/);
  });

  test('refuses a key without proper dots', () => {
    for (const field of ['a', '.a', 'a.', 'a..b']) assert.match(refusalOf('dot_expander', { field }), /^\[field\] /);
  });
});

describe('fingerprint', () => {
  const digestOf = (options, source) => run([{ fingerprint: options }], source).source.fingerprint;

  test('hashes the salt, then each value after a zero byte, by sorted name', () => {
    const source = '{"b":{"y":[true,null],"x":1.0},"a":"é\\ud800","c":[1,4294967296]}';
    const bytes = Buffer.from(
      '73 00c3a93f 0078 00000000000000f03f 0079 0001 00 0001000000 000000000001000000'.replaceAll(' ', ''),
      'hex',
    );
    for (const method of ['MD5', 'SHA-1', 'SHA-256', 'SHA-512']) {
      assert.equal(
        digestOf({ fields: ['c', 'b', 'a'], salt: 's', method }, source),
        createHash(method.replace('-', '')).update(bytes).digest('base64'),
      );
    }
  });

  test('takes values larger than its buffer', () => {
    const long = 'x'.repeat(100_000);
    assert.equal(
      digestOf({ fields: ['a'] }, { a: [long, long] }),
      createHash('sha1').update(`\0${long}\0${long}`).digest('base64'),
    );
  });

  test('MurmurHash3 gives the published digest', () => {
    assert.equal(
      murmur3(Buffer.from('The quick brown fox jumps over the lazy dog')).toString('hex'),
      'e34bbc7bbc071b6c7a433ca9c49a9347',
    );
    assert.equal(
      digestOf({ fields: ['a'], method: 'MurmurHash3' }, { a: 'b' }),
      murmur3(Buffer.from('\0b')).toString('base64'),
    );
  });

  test('skips missing fields only when told to', () => {
    assert.equal(
      digestOf({ fields: ['a', 'b'], ignore_missing: true }, { a: 1, b: null }),
      digestOf({ fields: ['a'] }, { a: 1 }),
    );
    assert.equal(digestOf({ fields: ['a'], ignore_missing: true }, {}), undefined);
  });

  test('refuses no fields and unknown methods', () => {
    assert.equal(run([{ fingerprint: { fields: [] } }]).refused.reason, '[fields] must specify at least one field');
    assert.match(
      run([{ fingerprint: { fields: ['a'], method: 'md5' } }]).refused.reason,
      /\[MD5,SHA-1,SHA-256,SHA-512,MurmurHash3\]$/,
    );
  });
});

describe('copy', () => {
  const copy = (options, source, ...more) =>
    run([{ copy: { source_field: 'a', target_field: 'b', ...options } }, ...more], source);

  test('shares nothing with its source', () => {
    assert.deepEqual(copy({}, { a: { x: 1 }, b: null }, { set: { field: 'b.x', value: 2 } }).source, {
      a: { x: 1 },
      b: { x: 2 },
    });
  });

  test('overrides, removes and ignores on request', () => {
    assert.deepEqual(
      copy({ target_field: '{{to}}', override_target: true, remove_source: true }, { a: 1, to: 'to' }).source,
      { to: 1 },
    );
    assert.deepEqual(copy({ ignore_missing: true }, {}).source, {});
  });

  test('fails as in OpenSearch', () => {
    assert.equal(copy({}, {}).error.reason, "source field [a] doesn't exist");
    assert.equal(
      copy({ target_field: 'a' }, { a: 1 }).error.reason,
      'source field path and target field path cannot be same',
    );
    assert.equal(copy({ target_field: '{{x}}' }, { a: 1 }).error.reason, 'target field path cannot be null nor empty');
  });
});

describe('remove_by_pattern', () => {
  const remove = (options, source) => run([{ remove_by_pattern: options }], source);

  test('takes only the star as special, and spares metadata', () => {
    assert.deepEqual(remove({ field_pattern: 'a.(*' }, { 'a.(1': 1, 'ab(': 2 }).source, { 'ab(': 2 });
    assert.equal(remove({ field_pattern: '*' }, { a: 1 }).metadata._index, 'test');
  });

  test('refuses bad patterns, and both or neither option', () => {
    assert.equal(
      remove({ field_pattern: '_a#' }).refused.reason,
      "[field_pattern] Validation Failed: 1: field_pattern [_a#] must not contain a '#';2: field_pattern [_a#] must not start with '_';",
    );
    for (const options of [{}, { field_pattern: 'a', exclude_field_pattern: 'b' }])
      assert.match(remove(options).refused.reason, /must be set/);
  });
});

describe('recover_failure_document', () => {
  const recover = (source, ...more) => run([{ recover_failure_document: {} }, ...more], source);

  test('keeps the error for later processors', () => {
    const failed = { document: { routing: 'r', source: { a: 1 } }, error: { type: 'x' } };
    const { source, metadata } = recover(failed, {
      set: { field: 'why', value: '{{_ingest.pre_recovery.error.type}}' },
    });
    assert.deepEqual([source, metadata._routing], [{ a: 1, why: 'x' }, 'r']);
  });

  test('names what is missing', () => {
    assert.match(recover({ document: {}, error: 1 }).error.reason, /missing required \[document.source\] field$/);
    assert.match(recover({ document: { source: {} } }).error.reason, /missing required \[error\] field$/);
    assert.match(recover({ document: { source: 1 }, error: 1 }).error.reason, /is not an object$/);
  });
});
