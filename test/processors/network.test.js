import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import fc from 'fast-check';
import { Pattern } from '#src/java/regex/pattern.js';
import { builtInParser } from '#src/processors/user-agent/agent-parser.js';
import { PatternSieve } from '#src/processors/user-agent/pattern-sieve.js';
import { mmdb } from '../support/mmdb.js';
import { apply, compiled, editableFile, failureOf, refusalOf, resultOf } from '../support/one-processor.js';
import { run } from '../support/pipelines.js';

describe('uri_parts', () => {
  for (const [uri, parts] of [
    [
      'ftp://u:p%21@H.test:21/v1.2/x?#',
      {
        scheme: 'ftp',
        user_info: 'u:p!',
        username: 'u',
        password: 'p!',
        domain: 'H.test',
        port: 21,
        path: '/v1.2/x',
        query: '',
        fragment: '',
      },
    ],
    ['http://[fe80::1%eth0]/x.', { scheme: 'http', domain: '[fe80::1%eth0]', path: '/x.', extension: '' }],
    ['http://a_b.test:80/p', { scheme: 'http', path: '/p' }],
    ['HTTP://a_b.test:80/%20 ?|', { scheme: 'http', domain: 'a_b.test', port: 80, path: '/%20 ', query: '|' }],
    ['example.com:443', { scheme: 'example.com' }],
    ['a.b/c?%e9+', { path: 'a.b/c', query: '\uFFFD+' }],
    ['', { path: '' }],
  ]) {
    test(`parts of "${uri}"`, () =>
      assert.deepEqual(resultOf('uri_parts', {}, uri, 'url'), { ...parts, original: uri }));
  }

  test('fails on what is neither a URI nor a URL', () => {
    for (const uri of ['1.2.3.4:80', '/%zz', '/[a]', 'ssh://h/a b', 'http://h:x/a b', 'http://a b/']) {
      assert.equal(failureOf('uri_parts', {}, uri), `unable to parse URI [${uri}]`);
    }
  });

  test('replaces its own field, and ignores a null on request', () => {
    assert.deepEqual(resultOf('uri_parts', { target_field: 'f', remove_if_successful: true }, '/'), {
      path: '/',
      original: '/',
    });
    assert.deepEqual(apply('uri_parts', { ignore_missing: true }, null).source, { f: null });
    assert.equal(apply('uri_parts', {}, null).error.type, 'null_pointer_exception');
  });
});

describe('registered_domain', () => {
  for (const [name, parts] of [
    ['co.uk', { top_level_domain: 'co.uk' }],
    ['a.b.ck', { registered_domain: 'a.b.ck', top_level_domain: 'b.ck' }],
    ['a.b.github.io', { subdomain: 'a.b', registered_domain: 'github.io', top_level_domain: 'io' }],
    [
      'x.blob.core.windows.net',
      { subdomain: 'x.blob.core', registered_domain: 'windows.net', top_level_domain: 'net' },
    ],
    ['www.Example.com', { registered_domain: 'example.com', top_level_domain: 'com' }],
  ]) {
    test(name, () =>
      assert.deepEqual(resultOf('registered_domain', { target_field: 't' }, name, 't'), { ...parts, domain: name }),
    );
  }

  test('fails on a name without a known suffix only when told to', () => {
    for (const name of ['localhost', '10.0.0.1', 'example.com.', '.example.com', '', null]) {
      assert.deepEqual(apply('registered_domain', {}, name).source, { f: name });
      assert.equal(
        failureOf('registered_domain', { ignore_missing: false }, name),
        'unable to set domain information for document',
      );
    }
  });
});

describe('community_id', () => {
  const flow = (from, to, network, icmp) => ({
    source: { ip: from[0], port: from[1] },
    destination: { ip: to[0], port: to[1] },
    network,
    icmp,
  });
  const idOf = (source, options = {}) => {
    const result = run([{ community_id: { target_field: 'id', ...options } }], source);
    return (result.error ?? result.refused)?.reason ?? result.source.id;
  };
  const [client, server] = [
    ['128.232.110.120', 34855],
    ['66.35.250.204', '80'],
  ];

  test("gives the specification's hashes in both directions", () => {
    assert.equal(idOf(flow(server, client, { iana_number: '6' })), '1:LQU9qZlK+B5F3KDmev6m5PMibrg=');
    assert.equal(idOf(flow(client, server, { transport: 'TCP' }), { seed: 1 }), '1:3V71V58M3Ksw/yuFALMcW0LAHvc=');
    assert.equal(
      idOf(flow(['192.168.0.89'], ['192.168.0.1'], { transport: 'icmp' }, { type: 8 })),
      '1:X0snYXpgwiv9TZtqg64sgzUn6Dk=',
    );
    assert.equal(
      idOf(flow(['192.168.0.1'], ['192.168.0.89'], { transport: 'icmp' }, { type: 0 })),
      '1:X0snYXpgwiv9TZtqg64sgzUn6Dk=',
    );
    assert.equal(
      idOf(flow(['fe80::200:86ff:fe05:80da'], ['fe80::260:97ff:fe07:69ea'], { iana_number: 58 }, { type: 135 })),
      '1:dGHyGvjMfljg6Bppwm3bg0LO8TY=',
    );
  });

  test('names the bad part of a flow', () => {
    assert.equal(idOf(flow([client[0], 0], server, { transport: 'udp' })), 'invalid source port [0]');
    assert.equal(idOf(flow(client, [server[0], 'x'], { transport: 'udp' })), 'unable to parse destination port [x]');
    assert.equal(idOf(flow(client, server, { transport: 'x' })), 'could not convert string [x] to transport protocol');
    assert.equal(idOf(flow(client, server, { iana_number: 255 })), 'invalid transport protocol number [255]');
    assert.equal(idOf(flow(['x'], server, {})), "'x' is not an IP string literal.");
    assert.equal(idOf({}, { seed: 65536 }), '[seed] must be a value between 0 and 65535');
  });

  test('misses only the fields that it needs', () => {
    const strict = { ignore_missing: false };
    assert.equal(idOf(flow(client, server, {})), undefined);
    assert.match(idOf(flow([client[0]], [server[0]], { iana_number: 47 }), strict), /^1:/);
    assert.equal(
      idOf(flow([client[0]], server, { iana_number: 6 }), strict),
      'field [port] not present as part of path [source.port]',
    );
    assert.equal(idOf(flow(client, server, { transport: null }), strict), 'unable to construct flow from document');
  });
});

describe('network_direction', () => {
  const directionOf = (options, source) => {
    const result = run(
      [{ network_direction: { source_ip: 'a', destination_ip: 'b', target_field: 'way', ...options } }],
      source,
    );
    return (result.error ?? result.refused)?.reason ?? result.source.way;
  };

  for (const [network, inside, outside] of [
    ['private', '172.31.0.1', 'fc00::1'],
    ['public', '224.0.1.1', '224.0.0.1'],
    ['loopback', '::1', '128.0.0.1'],
    ['unicast', '10.0.0.1', '255.255.255.255'],
    ['link_local_unicast', 'febf::1', 'fec0::1'],
    ['link_local_multicast', 'ff12::1', 'ff01::1'],
    ['interface_local_multicast', 'ff01::1', '224.0.0.1'],
    ['multicast', '239.0.0.1', '240.0.0.1'],
    ['unspecified', '::', '::1'],
    ['10.1.2.3/8', '::ffff:10.0.0.1', '11.0.0.0'],
  ]) {
    test(network, () => {
      const pairs = [
        [inside, inside],
        [inside, outside],
        [outside, inside],
        [outside, outside],
      ];
      assert.deepEqual(
        pairs.map(([a, b]) => directionOf({ internal_networks: [network] }, { a, b })),
        ['internal', 'outbound', 'inbound', 'external'],
      );
    });
  }

  test('takes its networks from templates or a field', () => {
    const source = { a: '1.1.1.1', b: '2.2.2.2', one: '1.1.1.1', all: ['2.0.0.0/8'] };
    assert.equal(directionOf({ internal_networks: ['{{one}}'] }, source), 'outbound');
    assert.equal(directionOf({ internal_networks_field: 'all' }, source), 'inbound');
    assert.equal(directionOf({ internal_networks_field: 'none' }, source), undefined);
    assert.match(directionOf({ internal_networks_field: 'one' }, source), /cannot be cast to \[java.util.ArrayList\]/);
  });

  test('fails on bad networks and options', () => {
    assert.match(
      directionOf({ internal_networks: ['1.0.0.0/33'] }, { a: '::', b: '::' }),
      /^Illegal prefix length \[33\]/,
    );
    assert.equal(
      directionOf({ internal_networks: [], ignore_missing: false }, { a: null }),
      'unable to calculate network direction from document',
    );
    assert.match(directionOf({}), /must be specified/);
    assert.match(directionOf({ internal_networks: [], internal_networks_field: 'x' }), /cannot both be used/);
  });
});

describe('geoip and ip_location', () => {
  const named = (en, more) => ({ names: { en }, ...more });
  const CITY = {
    continent: named('Europe', { code: 'EU' }),
    country: named('Sweden', { iso_code: 'SE', is_in_european_union: true, confidence: 99 }),
    registered_country: named('Norway', { iso_code: 'NO' }),
    subdivisions: [named('Götaland', { iso_code: 'G' }), named('Skåne', { iso_code: 'M' })],
    city: named('Malmö'),
    location: { latitude: 55.5, longitude: 13, time_zone: 'Europe/Stockholm', accuracy_radius: 20 },
    traits: { autonomous_system_number: 7, is_anonymous: true, user_type: 'college' },
  };
  const withDatabase = (type, record) => ({
    files: { 'GeoLite2-City.mmdb': mmdb(type, { '192.0.2.0/24': record, '2001:db8::/32': record }) },
  });
  const cities = withDatabase('GeoLite2-City', CITY);
  const SWEDEN = { continent_name: 'Europe', country_iso_code: 'SE', country_name: 'Sweden' };
  const MALMO = {
    ...SWEDEN,
    region_iso_code: 'SE-M',
    region_name: 'Skåne',
    city_name: 'Malmö',
    location: { lat: 55.5, lon: 13 },
  };
  const NETWORK = { ip: '192.0.2.9', asn: 7, organization_name: 'Acme', network: '192.0.2.0/24' };
  const OWNER = { autonomous_system_number: 7, autonomous_system_organization: 'Acme' };

  for (const [type, record, expected] of [
    ['GeoLite2-City', CITY, MALMO],
    ['GeoIP2-Enterprise', CITY, MALMO],
    ['DBIP-Country', CITY, SWEDEN],
    ['GeoLite2-ASN', OWNER, NETWORK],
    ['GeoIP2-ISP', { ...OWNER, isp: 'I', organization: 'O' }, { ...NETWORK, isp: 'I', isp_organization_name: 'O' }],
    ['GeoIP2-Domain', { domain: 'a.test' }, { domain: 'a.test' }],
    ['GeoIP2-Connection-Type', { connection_type: 'Cable/DSL' }, { connection_type: 'Cable/DSL' }],
    [
      'GeoIP2-Anonymous-IP',
      { is_tor_exit_node: true },
      {
        tor_exit_node: true,
        anonymous: false,
        anonymous_vpn: false,
        hosting_provider: false,
        public_proxy: false,
        residential_proxy: false,
      },
    ],
    ['ipinfo asn_free.mmdb', { asn: 'AS7', name: 'Acme' }, NETWORK],
    ['ipinfo country.mmdb', { country: 'SE', country_name: 'Sweden', continent_name: 'Europe' }, SWEDEN],
    [
      'ipinfo standard_location.mmdb',
      { city: 'Malmö', lat: '55.5', lng: '13' },
      { city_name: 'Malmö', location: MALMO.location },
    ],
    [
      'ipinfo bundle_location_plus.mmdb',
      {
        country: 'Sweden',
        country_code: 'SE',
        continent: 'Europe',
        region: '',
        region_code: 'M',
        latitude: 55.5,
        longitude: 13.5,
      },
      { ...SWEDEN, region_iso_code: 'M', location: { lat: 55.5, lon: 13.5 } },
    ],
    ['ipinfo privacy.mmdb', { vpn: 'true', tor: '', service: '' }, { vpn: true, tor: false }],
  ]) {
    test(`the defaults of ${type}`, () =>
      assert.deepEqual(resultOf('ip_location', {}, '192.0.2.9', 'ip_location', withDatabase(type, record)), expected));
  }

  test("writes the other properties of IPinfo's Plus", () => {
    const record = {
      asn: 'AS64500',
      carrier_name: 'Tele',
      radius: 20,
      is_vpn: true,
      is_tor: false,
      as_changed: '2025-01-02',
    };
    const expected = {
      asn: 64500,
      isp: 'Tele',
      accuracy_radius: 20,
      vpn: true,
      tor: false,
      asn_changed_date: '2025-01-02',
    };
    const options = { properties: [...Object.keys(expected), 'anycast'] };
    const database = withDatabase('ipinfo plus.mmdb', record);
    assert.deepEqual(resultOf('ip_location', options, '192.0.2.9', 'ip_location', database), expected);
  });

  test('writes the chosen properties', () => {
    const properties = [
      'IP',
      'network',
      'asn',
      'anonymous',
      'user_type',
      'country_confidence',
      'registered_country_in_european_union',
      'postal_code',
    ];
    assert.deepEqual(
      resultOf('geoip', { properties }, '2001:DB8:0::1', 'geoip', withDatabase('GeoIP2-Enterprise', CITY)),
      {
        ip: '2001:db8::1',
        network: '2001:db8:0:0:0:0:0:0/32',
        asn: 7,
        anonymous: true,
        user_type: 'college',
        country_confidence: 99,
        registered_country_in_european_union: false,
      },
    );
    assert.match(apply('geoip', {}, '192.0.2.9', cities).json, /"lon":13\.0/);
  });

  test('takes lists', () => {
    const ips = ['10.0.0.1', '192.0.2.9'];
    assert.deepEqual(resultOf('geoip', {}, ips, 'geoip', cities), MALMO);
    assert.deepEqual(resultOf('geoip', { first_only: false }, ips, 'geoip', cities), [null, MALMO]);
    assert.equal(resultOf('geoip', { first_only: false }, ['10.0.0.1'], 'geoip', cities), undefined);
  });

  test('writes dotted fields under flexible access', () => {
    const processors = [{ geoip: { field: 'f', first_only: false, properties: ['city_name', 'location'] } }];
    const locate = (f) => run({ field_access_pattern: 'flexible', processors }, { f }, cities).source;
    assert.deepEqual(locate('192.0.2.9'), { f: '192.0.2.9', 'geoip.city_name': 'Malmö', 'geoip.location': [13, 55.5] });
    assert.deepEqual(locate(['::1', '192.0.2.9'])['geoip.location'], [null, [13, 55.5]]);
  });

  test('fails on what is no address', () => {
    assert.equal(failureOf('geoip', {}, 'x', cities), "'x' is not an IP string literal.");
    assert.equal(failureOf('geoip', {}, null, cities), 'field [f] is null, cannot extract geoip information.');
    assert.equal(failureOf('geoip', {}, 7, cities), 'field [f] should contain only string or array of strings');
    assert.equal(failureOf('geoip', {}, [7], cities), 'array in field [f] should only contain strings');
  });

  test('refuses what the database cannot give', () => {
    assert.equal(
      refusalOf('geoip', { properties: ['city_name'] }, withDatabase('GeoLite2-ASN', OWNER)),
      '[properties] illegal property value [city_name]. valid values are [IP, ASN, ORGANIZATION_NAME, NETWORK]',
    );
    assert.match(
      refusalOf('geoip', {}, withDatabase('ipinfo asn.mmdb', {})),
      /^\[database_file\] Unsupported database type/,
    );
    assert.match(refusalOf('geoip', {}, { files: { 'GeoLite2-City.mmdb': 'text' } }), /not a whole MaxMind DB file/);
  });

  test('follows its file', () => {
    const { edit, warnings, resources } = editableFile(undefined);
    const locate = compiled({ geoip: { field: 'f' } }, resources);
    const domains = (domain) => mmdb('GeoIP2-Domain', { '192.0.2.0/24': { domain } });
    assert.deepEqual(locate({ tags: 'a' }).tags, ['a', '_geoip_database_unavailable_GeoLite2-City.mmdb']);
    for (const [content, domain] of [
      [domains('one'), 'one'],
      [domains('two'), 'two'],
      [domains('three').subarray(0, 99), 'two'],
    ]) {
      edit(content);
      assert.deepEqual(locate({ f: '192.0.2.9' }).geoip, { domain });
    }
    assert.equal(warnings.length, 1);
  });
});

describe('user_agent', () => {
  const parse = (text, options = {}) => resultOf('user_agent', options, text, 'user_agent');

  test('gives every property by default', () => {
    const original = 'Mozilla/5.0 (Macintosh; Intel Mac OS X 10.15; rv:109.0) Gecko/20100101 Firefox/115.0';
    assert.deepEqual(parse(original), {
      original,
      name: 'Firefox',
      version: '115.0',
      os: { name: 'Mac OS X', version: '10.15', full: 'Mac OS X 10.15' },
      device: { name: 'Mac' },
    });
    assert.deepEqual(parse('-'), { original: '-', name: 'Other', device: { name: 'Other' } });
    assert.equal(parse('Mozilla/5.0 (compatible; ChatGPT-User/1.0; +https://openai.com/bot)').name, 'ChatGPT-User');
  });

  for (const [type, text] of [
    [
      'Phone',
      'Mozilla/5.0 (iPhone; CPU iPhone OS 17_1 like Mac OS X) AppleWebKit/605.1.15 Version/17.1 Mobile/15E148 Safari/604.1',
    ],
    ['Tablet', 'Mozilla/5.0 (Linux; Android 9; SM-T510) AppleWebKit/537.36 Chrome/90.0.1.2 Safari/537.36'],
    ['Robot', 'Mozilla/5.0 (compatible; Googlebot/2.1)'],
    ['Other', 'curl/8.4.0'],
  ]) {
    test(`tells a ${type}`, () => assert.equal(parse(text, { extract_device_type: true }).device.type, type));
  }

  test('gives each document a result of its own', () => {
    const processors = [{ user_agent: { field: 'f' } }, { append: { field: 'user_agent.device.name', value: 'x' } }];
    for (const _ of [1, 2]) assert.deepEqual(run(processors, { f: '-' }).source.user_agent.device.name, ['Other', 'x']);
    assert.equal(builtInParser().parse('-'), builtInParser().parse('-'));
  });

  test('refuses bad options and rule files', () => {
    const withRules = (text) => refusalOf('user_agent', { regex_file: 'r.yml' }, { files: { 'r.yml': text } });
    assert.match(
      refusalOf('user_agent', { properties: ['x'] }),
      /valid values are \[NAME, OS, DEVICE, ORIGINAL, VERSION\]/,
    );
    assert.match(refusalOf('user_agent', { regex_file: 'r.yml' }), /^\[regex_file\] file \[r.yml\] doesn't exist/);
    assert.match(withRules('a: b'), /not a valid regular expression file/);
    assert.match(withRules('os_parsers: [a]'), /\[os_parsers\] should be a list of rules/);
    assert.match(withRules("os_parsers: [{regex: '('}]"), /Unclosed group/);
    assert.equal(failureOf('user_agent', {}, null), 'field [f] is null, cannot parse user-agent.');
  });

  test('the sieve rules out patterns, but never one that matches', () => {
    const piece = fc.constantFrom(
      'a',
      'B',
      'ab',
      '[Aa]',
      '[ab]',
      'b?',
      '(ab|B)',
      '(?:aba|bb)',
      '(ba)+',
      '(ab)*',
      '(?!ab)',
      '.',
      '|',
    );
    const text = fc.string({ unit: fc.constantFrom('a', 'b', 'A', 'B', 'İ'), maxLength: 8 });
    let ruledOut = 0;
    const property = fc.property(fc.array(piece, { maxLength: 5 }), fc.boolean(), text, (pieces, anyCase, agent) => {
      const pattern = new Pattern(pieces.join(''), anyCase ? Pattern.CASE_INSENSITIVE : 0);
      if (new PatternSieve([pattern.parsed.tree]).sift(agent)[0] === 0) return true;
      ruledOut++;
      return !pattern.test(agent);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
    assert.ok(ruledOut > 50);
  });
});

test('the built-in rules read only the start of a long user agent, the costliest the least', () => {
  const nameAfter = (padding, rest) => resultOf('user_agent', {}, ' '.repeat(padding) + rest, 'user_agent').name;
  const costly = 'Mozilla/5.0 Mobile Instagram 1.2.3';
  assert.deepEqual([nameAfter(400, costly), nameAfter(600, costly)], ['Instagram', 'Other']);
  assert.deepEqual([nameAfter(2000, 'Firefox/120.0'), nameAfter(2100, 'Firefox/120.0')], ['Firefox', 'Other']);
  // Without the limit this takes hours.
  const crafted = `Instagram Flipboard AspiegelBot ${'MozillaMobile'.repeat(30_000)}`;
  assert.equal(resultOf('user_agent', {}, crafted, 'user_agent').original, crafted);
});
