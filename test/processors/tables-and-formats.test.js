import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import fc from 'fast-check';
import { RangeIndex } from '#src/processors/enrich/range-index.js';
import { apply, compiled, editableFile, failureOf, refusalOf, resultOf } from '../support/one-processor.js';
import { run } from '../support/pipelines.js';

describe('enrich', () => {
  const options = { policy_name: 'p', target_field: 't' };
  const withTable = (type, matchField, rows) => {
    const table = { type, matchField, rows };
    return { resources: { enrichTable: () => table } };
  };
  const users = withTable('match', 'user.id', [{ user: { id: 1 }, n: 0 }, { 'user.id': ['1', '2'], n: 1 }, { n: 2 }]);
  const rowsFor = (value, table) =>
    resultOf('enrich', { ...options, max_matches: 9 }, value, 't', table)?.map(({ n }) => n);

  test('matches terms as text, in the order of the rows', () => {
    assert.deepEqual(resultOf('enrich', options, '1', 't', users), { user: { id: 1 }, n: 0 });
    assert.deepEqual(rowsFor([2, 1], users), [0, 1]);
    assert.equal(rowsFor(3, users), undefined);
    assert.equal(rowsFor(null, users), undefined);
  });

  for (const [kind, ranges, value, rows] of [
    ['numbers', [{ gte: 1, lt: 5 }, { gte: 5 }, { lte: '5.5' }], '5', [1, 2]],
    ['longs', [{ gt: '9007199254740992' }, { lte: '9007199254740992' }], '9007199254740993', [0]],
    ['addresses', ['10.0.0.0/8', '2001:db8::/32', { gte: '10.0.0.5', lte: '200.0.0.0' }], '10.1.1.1', [0, 2]],
    ['IPv6 addresses', ['10.0.0.0/8', '2001:db8::/32'], '2001:db8::1', [1]],
    [
      'dates',
      [{ gte: '2024-01-01', lt: '2024-02-01T00:00:00' }, { gte: '2024-02-01' }],
      '2024-02-01T00:30:00+01:00',
      [0],
    ],
  ]) {
    test(`matches ranges of ${kind}`, () =>
      assert.deepEqual(
        rowsFor(
          value,
          withTable(
            'range',
            'r',
            ranges.map((r, n) => ({ r, n })),
          ),
        ),
        rows,
      ));
  }

  test('the range index finds what a scan finds', () => {
    const point = fc.integer({ min: 0, max: 20 });
    const range = fc.record({ from: point, to: point, includesFrom: fc.boolean(), includesTo: fc.boolean() });
    const property = fc.property(fc.array(range, { maxLength: 30 }), point, (ranges, at) => {
      const holds = ({ from, to, includesFrom, includesTo }) =>
        (at > from || (includesFrom && at === from)) && (at < to || (includesTo && at === to));
      const found = new RangeIndex(ranges.map((each, row) => ({ ...each, row }))).rowsAt(at);
      assert.deepEqual(
        found.sort((a, b) => a - b),
        ranges.flatMap((each, row) => (holds(each) ? row : [])),
      );
    });
    fc.assert(property, { seed: 1 });
  });

  test('honours override, templates and ignore_missing, and leaves its table alone', () => {
    const enrich = (more, source, ...next) =>
      run([{ enrich: { ...options, field: 'f', ...more } }, ...next], source, users);
    assert.equal(enrich({ override: false }, { f: 1, t: null }).source.t, null);
    assert.equal(enrich({ field: '{{k}}', target_field: 'to_{{k}}' }, { k: 'x', x: 2 }).source.to_x.n, 1);
    assert.deepEqual(enrich({ ignore_missing: true }, {}).source, {});
    assert.equal(enrich({}, {}).error.reason, 'field [f] not present as part of path [f]');
    enrich({}, { f: 1 }, { set: { field: 't.user.id', value: 9 } });
    assert.equal(enrich({}, { f: 1 }).source.t.user.id, 1);
  });

  test('follows its policy', () => {
    const warnings = [];
    let table = { type: 'match', matchField: 'k', rows: [] };
    const enrich = compiled(
      { enrich: { ...options, field: 'f' } },
      { enrichTable: () => table, warn: (text) => warnings.push(text) },
    );
    table = { type: 'range', matchField: 'k', rows: [{ k: { gte: 1 } }, { k: { gte: '01/02/2024' } }] };
    assert.deepEqual(enrich({ f: 1 }).t, { k: { gte: 1 } });
    assert.equal(enrich({ f: 'x' }), '[x] is not a number, an IP address or an ISO 8601 date');
    assert.match(warnings.join(), /^enrich policy \[p\]: 1 of its ranges will never match[^:]*:[^:]*$/);
    table = undefined;
    assert.equal(enrich({ f: 1 }), 'no enrich index exists for policy with name [p]');
  });

  test('refuses too many matches', () => {
    assert.equal(
      refusalOf('enrich', { ...options, max_matches: 129 }, users),
      '[max_matches] should be between 1 and 128',
    );
  });
});

describe('lookup', () => {
  const inFile = (file, content, options, key) =>
    resultOf('lookup', { file, ...options }, key, 'f', { files: { [file]: content } });
  const CLEAN = 'code,name,note\n1,"Zürich, CH","two\nlines"\n2,Bern,\n';
  const SEMICOLONS = 'code;name;note\r\n1;Zürich, CH;"two\r\nlines"\r\n2;Bern;\r\n';

  for (const [form, content, options] of [
    ['a clean file', CLEAN],
    ['semicolons and CRLF', SEMICOLONS],
    ['a byte-order mark', `\uFEFF${CLEAN}`],
    ['UTF-16 with tabs', Buffer.from(`\uFEFF${SEMICOLONS.replaceAll(';', '\t')}`, 'utf16le')],
    ['unmarked UTF-16', Buffer.from(CLEAN, 'utf16le').swap16()],
    ["Excel's hint", `sep=;\n${SEMICOLONS}`],
    ['padding, and empty rows and columns', '\ncode , name ,note,,\n,,,,\n 1, "Zürich, CH" ,"two\nlines",,'],
    ['a named code page', Buffer.from(CLEAN, 'latin1'), { encoding: 'windows-1252' }],
    ['a named separator', SEMICOLONS.replaceAll(';', '~'), { separator: '~' }],
  ]) {
    test(`reads ${form}`, () =>
      assert.deepEqual(inFile('t.csv', content, options, 1), { name: 'Zürich, CH', note: 'two\nlines' }));
  }

  test('tries a column named like the field after the first, and warns of that and of an empty table', () => {
    const lookUp = (file, content, host, options = { target_field: 'found' }) => {
      const warnings = [];
      const surroundings = { files: { [file]: content }, resources: { warn: (message) => warnings.push(message) } };
      const { source } = run([{ lookup: { field: 'host', file, ...options } }], { host }, surroundings);
      return `${source.found ?? source.host} ${warnings}`;
    };
    assert.match(lookUp('t.csv', 'team,Host\nshop,web', 'web'), /^shop .*first column, \[team\], and then in \[Host\]/);
    assert.match(lookUp('t.csv', 'team,Host\nshop,web', 'shop'), /^web /);
    assert.match(lookUp('t.csv', 'team,host\nshop,web\nshop,db', 'db'), /^shop .*cannot hold them/);
    assert.match(lookUp('t.json', '[{"team":"shop","host":"web"}]', 'web'), /^shop .*key_column/);
    assert.equal(lookUp('t.csv', 'alias,host\nw,web', 'web', {}), 'web ');
    assert.match(lookUp('t.csv', 'host,team\n', 'web'), /^web .*it has no rows/);
  });

  test('picks its columns, in CSV and JSON', () => {
    assert.equal(inFile('t.csv', 'k,v\na,b', {}, 'a'), 'b');
    assert.equal(inFile('t.csv', CLEAN, { key_column: 'name', value_column: 'code' }, 'Bern'), '2');
    assert.deepEqual(inFile('t.JSON', '\uFEFF{"a": [1]}', {}, 'a'), [1]);
    assert.equal(inFile('t.json', '[{"on": true, "id": 7}]', { key_column: 'id' }, '7'), true);
  });

  test('translates lists, and knows no inherited keys', () => {
    const table = { a: null, true: 1 };
    assert.deepEqual(resultOf('lookup', { table }, ['a', true, 'constructor', null]), [null, 1, 'constructor', null]);
    assert.equal(resultOf('lookup', { table, target_field: 't' }, '__proto__', 't'), undefined);
    assert.equal(failureOf('lookup', { table }, null), 'field [f] is null, cannot look it up.');
  });

  for (const [file, content, problem] of [
    ['t.csv', '', /it is empty/],
    ['t.csv', 'Title\nk,v\n', /the first row must name two or more columns/],
    ['t.csv', 'k,k\n', /names the column \[k\] twice/],
    ['t.csv', 'k,v\na,1\na,2', /line 3 gives the key \[a\] a second value/],
    ['t.csv', 'k,v\na', /line 2 has 1 of the 2 cells/],
    ['t.csv', 'k,v\na,1,5', /line 2 has \[5\] in a column that/],
    ['t.csv', 'k,v\n,1', /line 2 has no key in \[k\]/],
    ['t.csv', 'k,v\na,"1', /Quote Not Closed/],
    ['t.csv', Buffer.from(CLEAN, 'latin1'), /line 2 is not valid UTF-8/],
    ['t.json', '{"a":\n1,}', /\[2:3\] Unexpected character/],
    ['t.json', '[1]', /must hold an object, or a list of objects/],
  ]) {
    test(`refuses a file: ${problem.source}`, () =>
      assert.match(refusalOf('lookup', { file }, { files: { [file]: content } }), problem));
  }

  test('refuses options that do not fit', () => {
    assert.match(refusalOf('lookup', {}), /\[table\] or \[file\] must be given/);
    assert.match(refusalOf('lookup', { table: {}, separator: ';' }), /\[separator\] applies only to a \[file\]/);
    assert.match(refusalOf('lookup', { file: 'none.csv' }), /doesn't exist/);
    assert.match(
      refusalOf('lookup', { file: 't.csv', key_column: 'x' }, { files: { 't.csv': CLEAN } }),
      /no column \[x\], only \[code, name, note\]/,
    );
  });

  test('keeps the last good table, also for a pipeline that is stored meanwhile', () => {
    const { edit, warnings, resources } = editableFile('k,v\na,1');
    const processor = { lookup: { field: 'f', file: 't.csv' } };
    const lookUp = compiled(processor, resources);
    for (const [content, value] of [
      ['k,v\na,2', '2'],
      ['k,v\na,"3', '2'],
      [undefined, '2'],
      ['k,v\na,4', '4'],
    ]) {
      edit(content);
      assert.equal(lookUp({ f: 'a' }).f, value);
      assert.equal(compiled(processor, resources)({ f: 'a' }).f, value);
    }
    assert.equal(warnings.length, 2);
    assert.equal(warnings[1], 'keeping the last good version of [t.csv]: it no longer exists');
  });
});

describe('xml', () => {
  test('reads a Windows event', () => {
    const event = `<?xml version="1.0" encoding="UTF-16"?>
      <Event xmlns='http://schemas.microsoft.com/win/2004/08/events/event'>
        <System><Provider Name='Security'/><EventID Qualifiers=''>4624</EventID><Correlation/></System>
        <EventData><Data Name='User'>NT\\ada</Data><Data Name='Command'>a &amp;&amp; b</Data><Data>x</Data></EventData>
      </Event>`;
    assert.deepEqual(resultOf('xml', { key_attributes: { Data: 'Name' }, remove_namespaces: true }, event), {
      Event: {
        System: { Provider: { '@Name': 'Security' }, EventID: { '@Qualifiers': '', '#text': '4624' }, Correlation: '' },
        EventData: { User: 'NT\\ada', Command: 'a && b', Data: 'x' },
      },
    });
  });

  test('keeps namespaces, CDATA and mixed text', () => {
    assert.deepEqual(resultOf('xml', {}, '\uFEFF<s:a xmlns:s="u">1<!-- c --><s:b/><![CDATA[<2>]]>&#x33;</s:a>'), {
      's:a': { '@xmlns:s': 'u', 's:b': '', '#text': '1<2>3' },
    });
  });

  test('takes its shape from the options, and overwrites nothing', () => {
    const options = { attribute_prefix: '', text_key: 'value', force_list: ['c'] };
    assert.deepEqual(resultOf('xml', options, '<a b="1"><b>2</b><c d="3">4</c></a>'), {
      a: { b: ['1', '2'], c: [{ d: '3', value: '4' }] },
    });
    assert.equal(
      apply('xml', {}, '<__proto__><constructor>1</constructor></__proto__>').json,
      '{"f":{"__proto__":{"constructor":"1"}}}',
    );
  });

  test('says where the XML is broken', () => {
    assert.match(
      failureOf('xml', {}, '<a>\n<b></a>'),
      /^field \[f\] is not valid XML: Missing end tag for element b \(line 2, column 4\)$/,
    );
    assert.match(failureOf('xml', {}, ''), /Root element is missing/);
    assert.match(
      failureOf('xml', {}, '<!DOCTYPE a [<!ENTITY e SYSTEM "other.xml">]><a>&e;</a>'),
      /entity isn't defined: &e;/,
    );
  });

  test('bounds the depth', () => {
    const nested = (depth) => '<a>'.repeat(depth) + '</a>'.repeat(depth);
    assert.equal(failureOf('xml', {}, nested(100)), undefined);
    for (const depth of [101, 50_000])
      assert.equal(failureOf('xml', {}, nested(depth)), 'XML elements are nested more than 100 deep');
  });
});

describe('cef', () => {
  const parse = (extensions, options = {}) => apply('cef', options, `CEF:0|V\\||P\\\\|1|2|n|3|${extensions}`);

  test('resolves escapes, and keeps inner spaces', () => {
    const { observer, message, cef } = parse(' msg=a\\=b\\n|c\\\\  my.key=1 2 \r\n').source;
    assert.deepEqual(observer, { vendor: 'V|', product: 'P\\', version: '1' });
    assert.deepEqual([message, cef.extensions], ['a=b\n|c\\ ', { my: { key: '1 2' } }]);
  });

  test('gives values their type', () => {
    const { source, json } = parse('dst=2001:DB8:0::1 dmac=000d60af1b61 dlat=1 cn2=7 cn2Label=7 spriv=root');
    assert.deepEqual(source.destination, {
      ip: '2001:db8::1',
      mac: '00:0d:60:af:1b:61',
      geo: { location: { lat: 1 } },
    });
    assert.deepEqual(source.cef.extensions, { deviceCustomNumber2: 7, deviceCustomNumber2Label: '7' });
    assert.equal(source.source.user.group.name, 'root');
    assert.match(json, /"lat":1\.0/);
  });

  test('puts times in its zone', () => {
    const { source } = parse('rt=1700000000123 start=Nov 14 2023 22:13:20.500 UTC end=Nov 14 22:13:20', {
      timezone: 'Asia/Tokyo',
    });
    assert.deepEqual(
      [source['@timestamp'], source.event.start],
      ['2023-11-15T07:13:20.123+09:00', '2023-11-15T07:13:20.500+09:00'],
    );
    assert.match(source.event.end, /^\d{4}-11-14T22:13:20.000\+09:00$/);
  });

  test('keeps empty values on request', () => {
    assert.equal(parse('act=').source.event.action, undefined);
    assert.equal(parse('act=', { ignore_empty_values: false }).source.event.action, '');
  });

  for (const [extensions, reason] of [
    ['src=x', 'Invalid IP address format'],
    ['smac=00:0d', 'Invalid MAC address format'],
    ['spt=x', 'For input string: "x"'],
    ['rt=today', 'Value is not a valid timestamp: today'],
    ['msg=a = b', 'CEF extensions contain unescaped equals sign'],
    ['msg=a\\|b', "Illegal escape sequence '\\|'"],
    ['words', 'Invalid extensions in the CEF event: words'],
  ]) {
    test(`${extensions} fails`, () => assert.equal(parse(extensions).error.reason, reason));
  }

  test('the message must start with its header', () =>
    assert.equal(failureOf('cef', {}, '<13> CEF:0|V|P|1|2|n|3|'), 'Invalid CEF format'));
});
