import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readSettings } from '#src/cli/settings.js';
import { Gate } from '#src/server/access/gate.js';
import { GRANTS } from '#src/server/access/privileges.js';
import { replyFor } from '#src/server/errors.js';
import { temporaryFolder } from '../support/server.js';

/** Gives the status with which a gate in front of `answer` meets a request. */
async function gateBefore(answer) {
  const request = async (asked) => {
    const [status, body] = answer(asked);
    return { status, headers: {}, body: Buffer.from(typeof body === 'string' ? body : JSON.stringify(body)) };
  };
  const gate = new Gate(await readSettings({ data: temporaryFolder() }, {}), { request });
  return (privilege, headers = {}, method = 'PUT') =>
    gate.admit({ request: { method, headers: { host: 'localhost', ...headers } } }, privilege).then(
      () => 200,
      (refusal) => replyFor(refusal).status,
    );
}

const ROOT = [200, { version: { number: '8.19.0' } }];
const PROXY_PAGES = {
  'a maintenance page': () => [200, '<html>Back soon</html>'],
  'one in JSON': () => [200, { status: 'maintenance' }],
  'an empty page': () => [200, ''],
  'a page that is not found': ({ path }) => [404, `<html>${path} was not found</html>`],
  "a gateway's JSON": ({ path }) => [404, { message: 'no route', path }],
  'a refused method': () => [405, '<html>Not allowed</html>'],
};

for (const [name, page] of Object.entries(PROXY_PAGES)) {
  const ways = {
    'for every request': page,
    'for all but the root': (request) =>
      request.path === '/' && !request.headers.authorization ? ROOT : page(request),
    'from just after a 401': (request) => (request.headers.authorization ? page(request) : [401, {}]),
  };
  for (const [when, answer] of Object.entries(ways)) {
    test(`${name} ${when} admits nobody`, async () => {
      const statusOf = await gateBefore(answer);
      for (const privilege of Object.keys(GRANTS)) {
        for (const method of ['PUT', 'DELETE']) {
          assert.equal(await statusOf(privilege, { authorization: 'Bearer stranger' }, method), 503, privilege);
        }
      }
    });
  }
}

test('a cluster that says its security is off admits anyone', async () => {
  for (const refusal of [
    [400, { error: 'no handler found for uri [/_security/_authenticate] and method [GET]' }],
    [500, { error: { type: 'exception', reason: 'Security must be explicitly enabled' }, status: 500 }],
  ]) {
    const statusOf = await gateBefore(({ path }) => (path === '/' ? ROOT : refusal));
    assert.equal(await statusOf('manage_pipeline'), 200);
  }
});

/** OpenSearch's security plugin, with its `logstash` role and one that has `cluster_composite_ops` alone. */
const securedOpenSearch =
  (noSuchApi) =>
  ({ method, path, headers }) => {
    const actions = { beats: ['GET root', 'GET pipeline', 'PUT pipeline', 'POST bulk'], bulk: ['POST bulk'] };
    const held = actions[headers.authorization];
    if (path.startsWith('/_security')) return noSuchApi;
    if (held === undefined) return [401, 'Unauthorized'];
    const action = `${method} ${/simulate$|bulk$/.exec(path) ?? /pipeline/.exec(path) ?? 'root'}`;
    if (!held.includes(action)) return [403, { error: { reason: `no permissions for [${action}]` } }];
    if (action === 'POST bulk') return [200, { errors: true, items: [] }];
    if (action === 'GET root') return ROOT;
    const reason = `No processor type exists with name [${path.split('/').at(-1)}]`;
    return method === 'GET' ? [404, {}] : [400, { error: { reason } }];
  };

for (const [name, noSuchApi] of Object.entries({
  OpenSearch: [400, { error: 'no handler found' }],
  'an AWS domain': [401, { Message: "Your request: '/_security/user/_has_privileges' is not allowed." }],
})) {
  test(`on ${name}, each action takes its own permission`, async () => {
    const statusOf = await gateBefore(securedOpenSearch(noSuchApi));
    const [beats, bulk] = [{ authorization: 'beats' }, { authorization: 'bulk' }];
    assert.equal(await statusOf('write', beats), 200);
    assert.equal(await statusOf('write', { authorization: 'stranger' }), 401);
    assert.equal(await statusOf('manage_pipeline', beats, 'PUT'), 200);
    assert.equal(await statusOf('manage_pipeline', beats, 'DELETE'), 403);
    assert.equal(await statusOf('manage_pipeline', bulk, 'PUT'), 403);
    assert.equal(await statusOf('simulate_ingest', bulk, 'POST'), 403);
  });
}

test("a JWT caller's shared secret reaches the cluster, and is part of who they are", async () => {
  const statusOf = await gateBefore(({ headers }) =>
    headers['es-client-authentication'] === 'SharedSecret right' ? [200, { has_all_requested: true }] : [401, {}],
  );
  const withSecret = (secret) => ({
    authorization: 'Bearer jwt',
    'es-client-authentication': `SharedSecret ${secret}`,
  });
  assert.equal(await statusOf('write', withSecret('right')), 200);
  assert.equal(await statusOf('write', withSecret('wrong')), 401);
});
