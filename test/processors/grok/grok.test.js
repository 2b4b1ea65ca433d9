import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { builtInPatterns, explainMismatch } from '#src/processors/grok/index.js';
import { apply, failureOf, refusalOf, resultOf } from '../../support/one-processor.js';
import { run } from '../../support/pipelines.js';

const re = String.raw;

/** The captured fields, or null when nothing matches. */
function captures(patterns, text, options) {
  const { source, error, refused } = apply('grok', { patterns: [patterns].flat(), ...options }, text);
  assert.equal(refused, undefined);
  if (error?.reason.startsWith('Provided Grok expressions do not match')) return null;
  const { f: _text, ...fields } = source;
  return fields;
}

const whyRefused = (pattern, definitions) =>
  refusalOf('grok', { patterns: [pattern], pattern_definitions: definitions })?.replace(
    `[patterns] Invalid regex pattern found in: [${pattern}]. `,
    '',
  );

describe('the dialect', () => {
  /** Pattern, text, and what Elasticsearch's grok library captures. */
  const CASES = [
    [re`(?<a>\w+)`, 'é_1', { a: '_1' }],
    [re`(?<a>[[:alpha:]]+)`, '1éα', { a: 'éα' }],
    [re`\b(?<a>b.)`, 'éb1 αb2 b3', { a: 'b3' }],
    [re`(?<a>\h+)`, 'g1F', { a: '1F' }],
    ['^(?<a>b.*)$', 'a\nb\rc\nd', { a: 'b\rc' }],
    ['(?m)%{GREEDYDATA:a}', 'x\ny', { a: 'x\ny' }],
    ['(?i)%{DAY:a}', 'MONDAY', { a: 'MONDAY' }],
    ['(?<a>x(?i)y|z)', 'Z xZ', { a: 'xZ' }],
    ['(?x) (?<a>a b) # comment', 'ab', { a: 'ab' }],
    ['(?<a>a{2}?)b', 'b', { a: '' }],
    [re`(?<a>\Q\y\xc3\xa9)`, 'Qyé', { a: 'Qyé' }],
    [re`(?<a>\b+a$?)`, 'a', { a: 'a' }],
    [re`(?<q>['"])%{DATA:a}\k<q>`, `'a"b'`, { q: "'", a: 'a"b' }],
    [re`(?<a>\u0041)`, 'A u0041', { a: 'u0041' }],
    ['^(?<q>")?%{WORD:a}(?(<q>)")$', '"a"', { q: '"', a: 'a' }],
    ['^(?<q>")?%{WORD:a}(?(<q>)")$', 'a', { a: 'a' }],
    ['^(?<q>")?%{WORD:a}(?(<q>)")$', '"a', null],
    [re`(?:(?<q>")|<)%{DATA:a}(?('q')"|>)`, '<a"b>', { a: 'a"b' }],
    ['^(")?a(?(1)"|!)', 'a!', {}],
    ['(?<a>[^%{SPACE}]+)', 'ab:c', { a: 'ab' }],
    ['%{NUMBER:a}5', '1.25', null],
    ['(?:%{DATA:a})?b', 'b', { a: '' }],
    ['(?:(?<a>a)|(?<b>b))*', 'ab', { a: 'a', b: 'b' }],
    ['^(?:%{DATA})*(?<a>b.*)', 'ab1b2', { a: 'b1b2' }],
    ['(?<a>(?:[^,],)+)', '€,€,x', { a: '€,€,' }],
    ['%{NOTSPACE:a}!', 'x yz!', { a: 'yz' }],
    ['%{DATA:a}!', 'x\nyz!', { a: 'yz' }],
    ['%{INT:a} (?<a>x) %{INT:a}', '1 x 2', { a: ['1', '2', 'x'] }],
    ["(?'a.b'x)%{WORD:[c][d]}?", 'x', { a: { b: 'x' } }],
  ];
  for (const [pattern, text, expected] of CASES)
    test(pattern, () => assert.deepEqual(captures(pattern, text), expected));

  test('faults are refused with their reason', () => {
    assert.equal(whyRefused('(a'), 'end pattern with unmatched parenthesis');
    assert.equal(whyRefused('(?s).'), 'undefined group option');
    assert.equal(whyRefused(re`[\w-.]`), 'unmatched range specifier in char-class');
    assert.equal(whyRefused('%{NOPE}'), "Unable to find pattern [NOPE] in Grok's pattern dictionary");
    assert.equal(whyRefused('a', { A: '%{B}', B: '%{A:x}' }), 'circular reference detected: A->B->A');
    assert.equal(whyRefused('a', { A: '%{B}' }), 'pattern [A] is referencing a non-existent pattern [B]');
    assert.equal(refusalOf('grok', { patterns: [] }), '[patterns] List of patterns must not be empty');
    assert.equal(
      refusalOf('grok', { patterns: ['a'], ecs_compatibility: 'v9' }),
      "[ecs_compatibility] unsupported mode 'v9'",
    );
  });

  test('definitions that double each other are refused before they are written out', () => {
    const doubling = Array.from({ length: 40 }, (_, level) => [`L${level + 1}`, `%{L${level}}%{L${level}}`]);
    assert.match(whyRefused('%{L40}', { L0: 'a', ...Object.fromEntries(doubling) }), /expands to more than/);
  });
});

describe('the processor', () => {
  test('the leftmost match wins, and then the first pattern', () => {
    assert.deepEqual(captures(['%{INT:number}', '%{WORD:word}'], 'a 1'), { word: 'a' });
    assert.deepEqual(captures(['%{INT:number}', '%{WORD:word}'], '- 1'), { number: '1' });
  });

  test('typed captures keep their Java type', () => {
    const patterns = ['%{INT:a:long} %{NUMBER:b:float} %{NUMBER:c:double} %{WORD:d:boolean}'];
    assert.match(
      apply('grok', { patterns }, '9007199254740993 0.1 2 TRUE').json,
      /"a":9007199254740993,"b":0.1,"c":2.0,"d":true/,
    );
    assert.equal(failureOf('grok', { patterns: ['%{INT:a:int}'] }, '99999999999'), 'For input string: "99999999999"');
  });

  test('a definition replaces a built-in one within other built-in ones too', () => {
    assert.deepEqual(captures('%{USER:a}', 'ab!', { pattern_definitions: { USERNAME: '!' } }), { a: '!' });
  });

  test('trace_match', () => {
    const processors = [
      { grok: { field: 'f', patterns: ['a', 'b'], trace_match: true } },
      { set: { field: 'f', copy_from: '_ingest._grok_match_index' } },
    ];
    assert.deepEqual(run(processors, { f: 'b' }).source, { f: '1' });
  });

  test('validate_only', () => {
    assert.deepEqual(captures('%{INT:a}', '1', { validate_only: true }), {});
    assert.equal(captures('%{INT:a}', 'x', { validate_only: true }), null);
  });
});

describe('the built-in patterns', () => {
  for (const [mode, count] of [
    ['disabled', 320],
    ['v1', 363],
  ]) {
    test(`all ${count} of ${mode} compile`, () => {
      const patterns = [...builtInPatterns(mode).keys()].map((name) => `%{${name}}`);
      assert.equal(patterns.length, count);
      assert.equal(refusalOf('grok', { patterns, ecs_compatibility: mode }), undefined);
    });
  }

  const ACCEPTED = {
    IP: [
      ['10.0.0.1', '::', '::1', 'fe80::1%eth0', '::ffff:1.2.3.4', '1:2:3:4:5:6:7:8', '1:2:3:4:5:6:7::'],
      ['256.0.0.1', '1:2', '1::2::3', '::1.2.3.04'],
    ],
    NUMBER: [
      ['-1.5', '.5', '+7'],
      ['1.', '1e3'],
    ],
    QS: [
      ['""', re`"a\"b"`, "'a'"],
      ['"a', '"a"b"'],
    ],
    TIMESTAMP_ISO8601: [['2024-05-01T10:00:00.123+02:00', '2024-5-1 1000Z'], ['2024-13-01T10:00']],
    URI: [['https://ann:pw@example.com:8443/a/b?c=[1]'], ['example.com/a']],
    MONTH: [['Jan', 'März', 'december'], ['JAN']],
  };
  for (const [name, [accepted, rejected]] of Object.entries(ACCEPTED)) {
    test(name, () =>
      assert.deepEqual(
        [...accepted, ...rejected].filter((text) => captures(`^%{${name}}$`, text)),
        accepted,
      ),
    );
  }

  test('one line gives legacy or ECS fields', () => {
    const line = 'Deny tcp reverse path check from 10.0.0.1 to 10.0.0.2 on interface outside';
    assert.deepEqual(captures('%{CISCOFW106021}', line), {
      action: 'Deny',
      protocol: 'tcp',
      src_ip: '10.0.0.1',
      dst_ip: '10.0.0.2',
      interface: 'outside',
    });
    assert.deepEqual(captures('%{CISCOFW106021}', line, { ecs_compatibility: 'v1' }), {
      cisco: { asa: { outcome: 'Deny', network: { transport: 'tcp' } } },
      source: { ip: '10.0.0.1' },
      destination: { ip: '10.0.0.2' },
      observer: { egress: { interface: { name: 'outside' } } },
    });
  });
});

describe('explainMismatch', () => {
  const explain = (pattern, text) => explainMismatch({ patterns: [pattern] }, text)[0];

  test('names the piece that stopped the pattern', () => {
    const pattern = '%{IP:ip} sent (?:%{INT:n}|-)+ bytes';
    assert.deepEqual(explain(pattern, '> 10.0.0.1 sent many bytes'), {
      pattern,
      matchedPattern: '%{IP:ip} sent ',
      stoppedAt: '(?:%{INT:n}|-)+',
      matchedFrom: 2,
      matchedTo: 16,
    });
  });

  test('looks into a definition that captures fields', () => {
    const { stoppedAt, matchedTo } = explain('%{COMBINEDAPACHELOG}', '10.0.0.1 - - [yesterday] "GET /"');
    assert.deepEqual([stoppedAt, matchedTo], ['%{HTTPDATE:timestamp}', 14]);
  });

  test('takes the alternative that got furthest', () => {
    assert.equal(explain('a %{INT}|a b %{IP}', 'a b c').stoppedAt, '%{IP}');
    assert.equal(explain('x|a', 'a').stoppedAt, '');
  });
});

describe('redact', () => {
  test('overlapping matches become one, under the label of the longest', () => {
    const patterns = ['(?<long>abcdef)', '(?<inner>bc)', '(?<tail>efg)'];
    assert.equal(resultOf('redact', { patterns }, '-abcdefg- bc'), '-<long>- <inner>');
  });

  test('a missing field is ignored unless asked otherwise', () => {
    assert.equal(resultOf('redact', { patterns: ['%{IP:ip}'] }, null), null);
    assert.equal(
      failureOf('redact', { patterns: ['%{IP:ip}'], ignore_missing: false }, null),
      'field [f] is null or missing',
    );
  });

  test('a pattern needs a field name', () => {
    assert.match(refusalOf('redact', { patterns: ['%{IP}'] }), /names no field/);
  });

  test('trace_redact marks only a document that changed', () => {
    const processors = [
      { redact: { field: 'f', patterns: ['%{IP:ip}'], trace_redact: true } },
      { set: { field: 'f', value: '{{_ingest._redact._is_redacted}}' } },
    ];
    assert.deepEqual(
      ['::1', 'none'].map((f) => run(processors, { f }).source.f),
      ['true', ''],
    );
  });
});
