/** The `_ilm/policy` API. */
import { illegalArgument, resourceNotFound } from '../../../java/exception.js';
import { isMap, type JavaMap } from '../../../java/values.js';
import { ACKNOWLEDGED, entriesOf, jsonReply, objectIn } from '../../../rest/bodies.js';
import { mapAt } from '../../../rest/json-access.js';
import { matchesList } from '../../../rest/wildcards.js';
import type { Handler, Routes } from '../handler.js';
import { IsmPolicy, warnNotEnforced } from './ism.js';
import { PolicyStore } from './policy-store.js';
import { PHASES } from './states.js';

const notFound = (name: string) => resourceNotFound(`Lifecycle policy not found: ${name}`);

function readPolicy({ policy }: JavaMap): JavaMap {
  if (!isMap(policy) || !isMap(policy.phases)) throw illegalArgument('an ILM policy needs [policy.phases]');
  const phases = entriesOf(policy.phases).map(([name, phase]) => {
    if (!PHASES.includes(name)) throw illegalArgument(`Timeseries lifecycle does not support phase [${name}]`);
    return [name, { min_age: '0ms', actions: {}, ...mapAt(phase) }];
  });
  return { ...policy, phases: Object.fromEntries(phases) };
}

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

const put: Handler = async (facade, call) => {
  const { log } = facade;
  const { name = '' } = call.params;
  const policies = new PolicyStore(call.caller);
  if (/[ ,]|^_/.test(name))
    throw illegalArgument(`invalid policy name [${name}]: must not contain ',' or spaces, or start with '_'`);
  const policy = readPolicy(objectIn(call.request.body));
  const previous = (await policies.list()).find((stored) => stored.name === name);

  // ISM comes first: a shipper sends a policy again only if it is not remembered.
  const ism = await IsmPolicy.find(call.caller, name, log);
  if (ism === undefined) warnNotEnforced(log, name, 'the backend has no Index State Management plugin');
  else await ism.follow(policy);

  const version = (previous?.version ?? 0) + 1;
  await policies.put({ name, version, modified_date: new Date().toISOString(), policy });
  return jsonReply(200, ACKNOWLEDGED);
};

const remove: Handler = async (facade, call) => {
  const { name = '' } = call.params;
  const policies = new PolicyStore(call.caller);
  if (!(await policies.list()).some((stored) => stored.name === name)) throw notFound(name);
  const ism = await IsmPolicy.find(call.caller, name, facade.log);
  await ism?.delete();
  await policies.delete(name);
  return jsonReply(200, ACKNOWLEDGED);
};

export const policyRoutes: Routes = [
  ['GET', '/_ilm/policy', get],
  ['GET HEAD', '/_ilm/policy/{name}', get],
  ['PUT', '/_ilm/policy/{name}', put],
  ['DELETE', '/_ilm/policy/{name}', remove],
];
