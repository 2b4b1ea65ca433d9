/** ILM policies on OpenSearch, judged by which indices are left after some days. */
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import fc from 'fast-check';
import { pino } from 'pino';
import { withElasticsearchFacade } from '#src/cluster/facade/index.js';
import { Notices } from '#src/server/notices.js';
import { senderTo } from '../../support/backend.js';
import { IsmCluster } from './ism-cluster.js';

const DAILY = { hot: { actions: { rollover: { max_age: '1d' } } } };
const deleteAfter = (days, actions = {}) => ({ delete: { min_age: `${days}d`, actions: { delete: {}, ...actions } } });
const naming = (policy) => (policy === undefined ? {} : { settings: { 'index.lifecycle.name': policy } });
const forbidding = (pattern) => (line) => pattern.test(line) && [403, { error: 'no permissions' }];
const warningOf = (reply) => String(reply.headers.warning ?? '');

function headraceBefore(cluster = new IsmCluster()) {
  const logged = [];
  const notices = new Notices((text) => logged.push(text));
  const send = senderTo(withElasticsearchFacade(cluster, { log: pino({ level: 'silent' }), notices }));
  const ok = async (line, body) => {
    const reply = await send(line, body);
    assert.equal(reply.status, 200, reply.text);
    return reply;
  };
  return {
    ...{ cluster, logged, notices, send, ok },
    direct: senderTo(cluster),
    policy: (name, phases) => ok(`PUT /_ilm/policy/${name}`, { policy: { phases } }),
    template: (name, pattern, priority, policy, more) =>
      ok(`PUT /_index_template/${name}`, { index_patterns: [pattern], priority, template: naming(policy), ...more }),
  };
}

/** `logs-*` is deleted after a week, and `logs-old` exists. */
async function weekOfLogs() {
  const headrace = headraceBefore();
  await headrace.policy('week', deleteAfter(7));
  await headrace.template('logs', 'logs-*', 100, 'week');
  headrace.cluster.createIndex('logs-old');
  return headrace;
}

for (const [order, setUp] of [
  ['before', (policy, template) => policy().then(template)],
  ['after', (policy, template) => template().then(policy)],
  ['along with', (policy, template) => Promise.all([template(), policy()])],
]) {
  test(`a policy stored ${order} its template, through another instance, rolls over and deletes`, async () => {
    const one = headraceBefore();
    const other = headraceBefore(one.cluster);
    const settings = { lifecycle: { name: 'p', rollover_alias: 'logs' } };
    await setUp(
      () => one.policy('p', { ...DAILY, ...deleteAfter(7) }),
      () => other.ok('PUT /_index_template/t', { index_patterns: ['logs-*'], template: { settings } }),
    );
    const index = one.cluster.createIndex('logs-1');
    assert.equal(index.settings['index.plugins.index_state_management.rollover_alias'], 'logs');
    assert.deepEqual([one.cluster.wait(8), one.cluster.wait(1)], [['logs-1'], []]);
    assert.deepEqual([...one.logged, ...other.logged], []);
  });
}

describe('a changed policy', () => {
  for (const [when, day] of [
    ['early on', 2],
    ['when deletion is its next step', 7],
  ]) {
    test(`reaches an index that exists, ${when}`, async () => {
      const { cluster, policy } = await weekOfLogs();
      cluster.wait(day);
      await policy('week', deleteAfter(90));
      assert.deepEqual([cluster.wait(90 - day), cluster.wait(1)], [['logs-old'], []]);
    });
  }

  test('reaches an index whose policy had ended, or whose phase is gone', async () => {
    for (const phases of [{}, { warm: { min_age: '1d' }, ...deleteAfter(99) }]) {
      const { cluster, policy } = await weekOfLogs();
      await policy('week', phases);
      cluster.wait(10);
      await policy('week', deleteAfter(20));
      assert.deepEqual([cluster.wait(10), cluster.wait(1)], [['logs-old'], []]);
    }
  });

  test('never counts from its creation the age of an index that was rolled over', async () => {
    const { cluster, policy } = await weekOfLogs();
    await policy('week', { hot: { actions: { rollover: { max_age: '30d' } } }, ...deleteAfter(7) });
    cluster.wait(31);
    assert.match(warningOf(await policy('week', deleteAfter(7))), /\[logs-old\] now have no policy and are kept/);
    assert.deepEqual(cluster.wait(3), ['logs-old']);
  });

  test('is refused if the earlier deletion would stay in force', async () => {
    for (const pattern of [/_ism/, /^PUT .*_ism/, /change_policy/]) {
      const { cluster, send } = await weekOfLogs();
      cluster.fault = forbidding(pattern);
      assert.equal((await send('PUT /_ilm/policy/week', { policy: { phases: deleteAfter(90) } })).status, 403);
      assert.equal((await send('GET /_ilm/policy/week')).body.week.policy.phases.delete.min_age, '7d');
    }
  });
});

describe('templates', () => {
  test('whatever they are and however they change, a new index gets the policy that it names', () => {
    const patterns = ['*', 'a*', 'ab*', '*b', 'a*c', 'abc', 'b*'];
    const named = fc.constantFrom('p', 'q', null, undefined);
    const change = fc.record({
      kind: fc.constantFrom('_index_template', '_template', '_component_template'),
      slot: fc.nat(2),
      pattern: fc.constantFrom(...patterns),
      policy: named,
      composed_of: fc.shuffledSubarray(['t0', 't1']),
      deletes: fc.constantFrom(false, false, false, true),
    });
    return fc.assert(
      fc.asyncProperty(fc.array(change, { minLength: 3, maxLength: 10 }), async (changes) => {
        const { cluster, ok, policy } = headraceBefore();
        for (const name of ['p', 'q']) await policy(name, deleteAfter(7));
        for (const name of ['t0', 't1']) await ok(`PUT /_component_template/${name}`, { template: {} });
        for (const { kind, slot, pattern, policy, composed_of, deletes } of changes) {
          const bodies = {
            _index_template: { index_patterns: [pattern], priority: slot, composed_of, template: naming(policy) },
            _template: { index_patterns: [pattern], order: slot, ...naming(policy) },
            _component_template: { template: naming(policy) },
          };
          if (deletes && kind !== '_component_template') await ok(`DELETE /${kind}/t${slot}`);
          else await ok(`PUT /${kind}/t${slot}`, bodies[kind]);
          for (const name of ['a', 'ab', 'abc', 'ac', 'b', 'bc', 'c']) {
            const { settings, job } = cluster.createIndex(name);
            const expected = settings['index.plugins.index_state_management.policy_id'] || undefined;
            assert.equal(job?.id === 'headrace-keep' ? undefined : job?.id, expected, name);
          }
        }
      }),
      { seed: 17, numRuns: 100 },
    );
  });

  test('one that is deleted does not hand its policy to a legacy template with the same patterns', async () => {
    const { cluster, ok } = await weekOfLogs();
    await ok('PUT /_template/legacy', { index_patterns: ['logs-*'], order: 100 });
    await ok('DELETE /_index_template/logs');
    cluster.createIndex('logs-new');
    assert.deepEqual(cluster.wait(30), ['logs-new']);
  });

  test("one without a policy is shielded from another's deletion", async () => {
    const { cluster, template } = await weekOfLogs();
    await template('audit', 'logs-audit-*', 200);
    cluster.createIndex('logs-audit-1');
    assert.deepEqual(cluster.wait(30), ['logs-audit-1']);
  });

  test('one moved to another policy takes its new indices along, and leaves the old ones', async () => {
    const { cluster, policy, template } = await weekOfLogs();
    await policy('year', deleteAfter(365));
    await template('logs', 'logs-*', 100, 'year');
    cluster.createIndex('logs-new');
    assert.deepEqual([cluster.wait(30), cluster.wait(365)], [['logs-new'], []]);
  });

  test('the last component that names a policy wins', async () => {
    const { cluster, ok, policy, template } = await weekOfLogs();
    await policy('year', deleteAfter(365));
    await ok('PUT /_component_template/package', { template: naming('week') });
    await ok('PUT /_component_template/custom', { template: {} });
    await template('web', 'web-*', 200, undefined, { composed_of: ['package', 'custom'] });
    cluster.createIndex('.ds-web-a-000001', {}, { stream: 'web-a' });
    await ok('PUT /_component_template/custom', { template: naming('year') });
    cluster.createIndex('.ds-web-a-000002', {}, { stream: 'web-a' });
    assert.deepEqual([cluster.wait(30), cluster.wait(365)], [['.ds-web-a-000002'], []]);
  });

  test("the first release's claims go on, and the indices that they took wrongly are freed", async () => {
    const { cluster, direct, policy } = headraceBefore();
    const states = [
      { name: 'hot', actions: [], transitions: [{ state_name: 'delete', conditions: { min_index_age: '7d' } }] },
      { name: 'delete', actions: [{ delete: {} }], transitions: [] },
    ];
    const claim = { index_patterns: ['logs-*'], priority: 100 };
    const composed = { index_patterns: ['web-*'], priority: 100 };
    const description = 'Translated from an ILM policy by Headrace';
    await direct('PUT /_plugins/_ism/policies/week', {
      policy: { description, states, ism_template: [claim, composed] },
    });
    await direct('PUT /_index_template/logs', claim);
    await direct('PUT /_index_template/web', { ...composed, composed_of: ['fields'] });
    await direct('PUT /_index_template/audit', { index_patterns: ['logs-audit'], priority: 200 });
    cluster.createIndex('logs-old');
    cluster.createIndex('.ds-logs-audit-000001', {}, { stream: 'logs-audit' });
    assert.match(
      warningOf(await policy('week', deleteAfter(7))),
      /\[web\] get no policy until.*\[.ds-logs-audit-000001\] now have no policy/,
    );
    cluster.createIndex('logs-new');
    assert.deepEqual(cluster.wait(30), ['.ds-logs-audit-000001']);
  });

  test('one that cannot be shielded fails', async () => {
    const { cluster, send } = await weekOfLogs();
    cluster.fault = forbidding(/^PUT .*_ism/);
    assert.equal((await send('PUT /_index_template/a', { index_patterns: ['logs-a*'], priority: 200 })).status, 403);
  });
});

describe('an index', () => {
  for (const [line, body] of [
    ['PUT /logs-*/_settings', { 'index.lifecycle.name': null }],
    ['PUT /logs-old/_settings', { settings: { lifecycle: { name: '' } } }],
    ['PUT /logs-old/_settings', { 'lifecycle.name': 'not-stored-yet' }],
    ['PUT /logs-old/_settings', { 'lifecycle.skip': true }],
    ['POST /logs-old/_ilm/remove'],
  ]) {
    test(`leaves its policy by ${line} ${JSON.stringify(body ?? {})}, or the request fails`, async () => {
      const { cluster, send, ok } = await weekOfLogs();
      cluster.indices.get('logs-old').isClosed = true;
      assert.match((await send(line, body)).body.error.reason, /stays on \[logs-old\]: This index is closed/);
      cluster.indices.get('logs-old').isClosed = false;
      await ok(line, body);
      assert.deepEqual(cluster.wait(30), ['logs-old']);
    });
  }

  test("made with a policy of its own, or with none, does not get its template's", async () => {
    const { cluster, ok, policy } = await weekOfLogs();
    await policy('year', deleteAfter(365));
    await ok('PUT /logs-year', naming('year'));
    await ok('PUT /logs-none', naming(null));
    assert.deepEqual([cluster.wait(30), cluster.wait(365)], [['logs-year', 'logs-none'], ['logs-none']]);
  });

  test('keeps its policy from being deleted', async () => {
    const { cluster, send, ok } = await weekOfLogs();
    assert.match(
      (await send('DELETE /_ilm/policy/week')).body.error.reason,
      /in use by one or more indices: \[logs-old\]/,
    );
    cluster.wait(8);
    await ok('DELETE /_ilm/policy/week');
    cluster.createIndex('logs-new');
    assert.deepEqual(cluster.wait(30), ['logs-new']);
  });
});

describe('what ISM cannot do', () => {
  const rollover = (more) => ({ hot: { actions: { rollover: { max_age: '1d', ...more } } } });
  const snapshot = { cold: { actions: { searchable_snapshot: { snapshot_repository: 'r' } } } };
  for (const [name, phases, left] of [
    ['min_docs', { ...rollover({ min_docs: 1000 }), ...deleteAfter(7) }, ['logs-old']],
    ['min_docs', { ...rollover({ min_docs: 1 }), ...deleteAfter(7) }, []],
    ['max_primary_shard_docs', { ...rollover({ max_primary_shard_docs: 5 }), ...deleteAfter(7) }, []],
    ['wait_for_snapshot', deleteAfter(7, { wait_for_snapshot: { policy: 'nightly' } }), ['logs-old']],
    [
      'searchable_snapshot',
      { ...snapshot, ...deleteAfter(7, { delete: { delete_searchable_snapshot: false } }) },
      ['logs-old'],
    ],
  ]) {
    test(`${name} is told in the reply, the log and the status, and ${left.length} index is left`, async () => {
      const { cluster, logged, notices, policy } = await weekOfLogs();
      const told = [warningOf(await policy('week', phases)), logged[0], notices.list()[0].text];
      for (const text of told) assert.match(text, new RegExp(`policy \\[week\\]: .*\\[${name}\\]`));
      assert.deepEqual(cluster.wait(30), left);
      await policy('week', DAILY);
      assert.deepEqual(notices.list(), []);
    });
  }

  test('a slip that would delete at once is refused, as by Elasticsearch', async () => {
    const { send } = headraceBefore();
    for (const [phases, reason] of [
      [{ delete: { 'min-age': '90d', actions: { delete: {} } } }, /unknown field \[min-age\]/],
      [{ delete: { min_age: 90, actions: { delete: {} } } }, /unit is missing/],
      [{ hot: { actions: { delete: {} } } }, /invalid action \[delete\] defined in phase \[hot\]/],
      [{ hot: { actions: { rollover: { min_docs: 1 } } } }, /At least one max_/],
    ]) {
      assert.match((await send('PUT /_ilm/policy/p', { policy: { phases } })).body.error.reason, reason);
    }
  });

  test('a shipper that may not use ISM is warned, and goes on', async () => {
    const { cluster, policy, template } = headraceBefore();
    cluster.fault = forbidding(/_ism/);
    assert.equal(warningOf(await template('plain', 'plain-*', 100)), '');
    assert.match(warningOf(await policy('week', deleteAfter(7))), /not enforced.*403/);
    assert.match(warningOf(await template('logs', 'logs-*', 100, 'week')), /not enforced.*403/);
  });

  test("someone else's ISM policy is left alone, and keeps its indices", async () => {
    const { cluster, direct, ok, policy, template } = await weekOfLogs();
    const states = [{ name: 'hot', actions: [], transitions: [] }];
    const ism_template = [{ index_patterns: ['logs-audit-*'], priority: 150 }];
    await direct('PUT /_plugins/_ism/policies/audit', {
      policy: { description: 'For the auditors', states, ism_template },
    });
    const theirs = cluster.policies.get('audit');
    assert.match(warningOf(await policy('audit', deleteAfter(1))), /not ours/);
    await template('audit', 'logs-audit-*', 500);
    assert.equal(cluster.createIndex('logs-audit-1').job.id, 'audit');
    assert.match(warningOf(await template('audit', 'logs-audit-*', 150, 'week')), /also claims .* they get \[audit\]/);
    assert.match(warningOf(await ok('PUT /logs-audit-1/_settings', naming('week'))), /not ours/);
    assert.deepEqual([cluster.policies.get('audit'), cluster.wait(30)], [theirs, ['logs-audit-1']]);
  });
});
