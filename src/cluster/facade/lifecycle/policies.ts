/** The `_ilm/policy` API. */
import { illegalArgument, resourceNotFound } from '../../../java/exception.js';
import { writeJson } from '../../../java/json-write.js';
import { ACKNOWLEDGED, jsonReply, objectIn } from '../../../rest/bodies.js';
import { matchesList } from '../../../rest/wildcards.js';
import type { Handler, Routes } from '../handler.js';
import { KEEP_POLICY } from './claims.js';
import { PolicyStore } from './policy-store.js';
import { readPolicy } from './read-policy.js';
import { Retention } from './retention.js';
import { hasAction, statesOf } from './states.js';

const notFound = (name: string) => resourceNotFound(`Lifecycle policy not found: ${name}`);

const get: Handler = async (_facade, call) => {
  const expression = call.params.name;
  const policies = new PolicyStore(call.caller);
  const found = (await policies.list()).filter(({ name }) => matchesList(expression, name));
  const missing = expression
    ?.split(',')
    .find((wanted) => !wanted.includes('*') && !found.some(({ name }) => name === wanted));
  if (missing !== undefined) throw notFound(missing);
  return jsonReply(200, Object.fromEntries(found.map(({ name, ...shown }) => [name, shown])));
};

const put: Handler = async (facade, { caller, request, params: { name = '' } }) => {
  if (/[ ,]|^_/.test(name))
    throw illegalArgument(`invalid policy name [${name}]: must not contain ',' or spaces, or start with '_'`);
  if (name === KEEP_POLICY) throw illegalArgument(`the policy name [${name}] is reserved`);
  const policy = readPolicy(objectIn(request.body));
  const policies = new PolicyStore(caller);
  const previous = (await policies.list()).find((stored) => stored.name === name);

  // ISM comes first: a shipper sends a policy again only if it is not remembered.
  const retention = new Retention(facade, caller, `policy [${name}]`);
  if ((await retention.access({ asksForIt: true })) !== 'absent') {
    const { states, shortfalls } = statesOf(policy);
    const before = statesOf(previous?.policy ?? {}).states;
    const protects = hasAction(before, 'delete') && writeJson(before) !== writeJson(states);
    retention.warn(...shortfalls);
    await retention.enforce((enforcement) => enforcement.storePolicy(name, states), { protects });
  }

  const version = (previous?.version ?? 0) + 1;
  await policies.put({ name, version, modified_date: new Date().toISOString(), policy });
  return retention.announce(jsonReply(200, ACKNOWLEDGED));
};

const remove: Handler = async (facade, { caller, params: { name = '' } }) => {
  const policies = new PolicyStore(caller);
  const stored = (await policies.list()).find((each) => each.name === name);
  if (stored === undefined) throw notFound(name);
  const retention = new Retention(facade, caller, `policy [${name}]`);
  if ((await retention.access()) !== 'absent') {
    const protects = hasAction(statesOf(stored.policy).states, 'delete');
    await retention.enforce((enforcement) => enforcement.deletePolicy(name), { protects });
  }
  await policies.delete(name);
  return retention.announce(jsonReply(200, ACKNOWLEDGED));
};

const removeFromIndices: Handler = async (facade, { caller, params: { index = '' } }) => {
  const retention = new Retention(facade, caller, `index [${index}]`);
  if ((await retention.access()) === 'absent') await caller.authenticate();
  else await retention.enforce((enforcement) => enforcement.followIndices(index, ''), { protects: true });
  return retention.announce(jsonReply(200, { has_failures: false, failed_indexes: [] }));
};

export const policyRoutes: Routes = [
  ['GET', '/_ilm/policy', get],
  ['GET HEAD', '/_ilm/policy/{name}', get],
  ['PUT', '/_ilm/policy/{name}', put],
  ['DELETE', '/_ilm/policy/{name}', remove],
  ['POST', '/{index}/_ilm/remove', removeFromIndices],
];
