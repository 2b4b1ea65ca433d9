// The expected values are OpenSearch 3.6's.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { run } from '../support/pipelines.js';

const FLOW = {
  source_ip_field: 's',
  destination_ip_field: 'd',
  source_port_field: 'sp',
  destination_port_field: 'dp',
  protocol_field: 'p',
};
const ICMP_FLOW = { ...FLOW, icmp_type_field: 't' };
const HOSTS = { s: '10.0.0.2', d: '10.0.0.1' };
const grok = (capture_all_matches) => ({ grok: { field: 'm', patterns: ['%{INT:n} %{INT:n}'], capture_all_matches } });

for (const [processor, source, expected] of [
  [{ rename: { field: 'a', target_field: 'b', override_target: true } }, { a: 1, b: 2 }, { b: 1 }],
  [{ remove: { exclude_field: ['a.b', '{{keep}}'] } }, { a: { b: 1 }, c: 2, keep: 'c' }, { c: 2 }],
  [{ remove: { exclude_field: [] } }, { a: 1 }, { a: 1 }],
  [{ remove: { exclude_field: 'a', field: 'b' } }, {}, '[field] either field or exclude_field must be set'],
  [grok(true), { m: '1 2' }, { m: '1 2', n: ['1', '2'] }],
  [grok(false), { m: '1 2' }, { m: '1 2', n: '1' }],
  [
    { fingerprint: { exclude_fields: ['x'] } },
    { x: 1, b: { d: [1, 'é'], c: null }, a: 2.5 },
    { x: 1, fingerprint: 'SHA-1@2.16.0:qbXsShxsATInkIieclUj5/4C66E=', a: 2.5, b: { d: [1, 'é'], c: null } },
  ],
  [
    { fingerprint: { fields: ['a', '_id'], hash_method: 'md5@2.16.0' } },
    { a: 1 },
    { fingerprint: 'md5@2.16.0:I9W5G3MA2orfrQl5K5J7xw==', a: 1 },
  ],
  [{ fingerprint: { fields: ['a'], hash_method: 'SHA-256@2.16.0' } }, {}, "field [a] doesn't exist"],
  [
    { fingerprint: { hash_method: 'MD5' } },
    {},
    '[hash_method] hash method must be MD5@2.16.0, SHA-1@2.16.0, SHA-256@2.16.0 or SHA3-256@2.16.0',
  ],
  [
    { community_id: FLOW },
    { ...HOSTS, sp: 0, dp: 80, p: 'TCP' },
    { p: 'TCP', community_id: '1:hcDS9r83NHajZmn8ZJW+BsxpNgQ=', s: '10.0.0.2', d: '10.0.0.1', dp: 80, sp: 0 },
  ],
  [
    { community_id: FLOW },
    { ...HOSTS, sp: '1', dp: 80, p: 'tcp' },
    'field [sp] of type [java.lang.String] cannot be cast to [java.lang.Integer]',
  ],
  [{ community_id: FLOW }, { ...HOSTS, p: 'gre' }, 'unsupported protocol [gre]'],
  [{ community_id: FLOW }, { p: 'udp' }, 'ip address in the field [s] is null or empty'],
  [{ community_id: { ...FLOW, ignore_missing: true } }, { p: 'udp' }, { p: 'udp' }],
  [
    { community_id: ICMP_FLOW },
    { ...HOSTS, p: 'icmp', t: 16 },
    { p: 'icmp', community_id: '1:cB4rCi6yiOWeiOghtxw4EOnHisM=', s: '10.0.0.2', d: '10.0.0.1', t: 16 },
  ],
  [
    { user_agent: { field: 'a', properties: ['name', 'os_major'] } },
    { a: 'curl/8.1.2' },
    { a: 'curl/8.1.2', user_agent: { name: 'curl' } },
  ],
]) {
  test(`${JSON.stringify(processor)} on ${JSON.stringify(source)}`, () => {
    const { error, refused, ...result } = run([processor], source);
    assert.deepEqual((error ?? refused)?.reason ?? result.source, expected);
  });
}

test("the two products' spellings cannot be mixed", () => {
  assert.match(
    run([{ community_id: { ...FLOW, transport: 'p' } }]).refused.reason,
    /^\[transport\] cannot be used with/,
  );
  assert.match(run([{ fingerprint: { exclude_fields: ['a'], salt: 's' } }]).refused.reason, /cannot be used with/);
});
