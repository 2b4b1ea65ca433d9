/**
 * OpenSearch with Index State Management, which no test cluster has. Its rules are those of the plugin's source:
 * ManagedIndexCoordinator (which new index gets which policy), ManagedIndexRunner (the copy of the policy, and when it
 * is changed), ISMTemplateService (clashing claims) and the transport actions behind each route.
 */
import { jsonReply } from '#src/rest/bodies.js';
import { flatIndexSettings, nestedSettings } from '#src/rest/settings.js';

const ISM = 'index.plugins.index_state_management';
const regexOf = (pattern) => new RegExp(`^${pattern.replaceAll('.', '\\.').replaceAll('*', '.*')}$`);
const fits = (patterns, name) => patterns.some((pattern) => regexOf(pattern).test(name));
const refusal = (status, reason) => [status, { error: { reason }, status }];
const ACKNOWLEDGED = [200, { acknowledged: true }];

/** Whether two patterns share a name, by walking both. */
function intersect(a, b) {
  if (a[0] === '*') return intersect(a.slice(1), b) || (b !== '' && intersect(a, b.slice(1)));
  if (b[0] === '*') return intersect(b, a);
  return a[0] === b[0] && (a === '' || intersect(a.slice(1), b.slice(1)));
}

const clash = (a, b) =>
  a.priority === b.priority && a.index_patterns.some((one) => b.index_patterns.some((other) => intersect(one, other)));

export class IsmCluster {
  policies = new Map();
  indices = new Map();
  templates = { _template: new Map(), _index_template: new Map(), _component_template: new Map() };
  /** Gives `[status, body]` for a request that should fail. */
  fault = () => undefined;
  day = 0;
  #sequence = 0;

  async request({ method, path, body }) {
    // Lets concurrent requests interleave.
    await new Promise(setImmediate);
    const url = new URL(path, 'http://cluster');
    const segments = url.pathname.split('/').slice(1).map(decodeURIComponent);
    const answer =
      this.fault(`${method} ${url.pathname}`) ||
      this.#answer(method, segments, url.searchParams, body && JSON.parse(body));
    return jsonReply(...answer);
  }

  #answer(method, [first, second, third, fourth], query, body) {
    if (first === '') return [200, { version: { distribution: 'opensearch', number: '3.6.0' } }];
    if (first in this.templates) return this.#template(method, first, second, body);
    if (first === '_plugins' && third === 'policies') return this.#policy(method, fourth, query, body);
    if (first === '_plugins' && third === 'explain') return this.#explain(fourth);
    if (first === '_plugins') return this.#apply(third, fourth, body?.policy_id);
    if (second === undefined) return [200, { index: this.createIndex(first, flatIndexSettings(body?.settings)).name }];
    const indices = this.#named(first);
    if (method === 'GET') return [200, Object.fromEntries(indices.map(({ name, settings }) => [name, { settings }]))];
    for (const index of indices) Object.assign(index.settings, flatIndexSettings(body));
    return ACKNOWLEDGED;
  }

  #named(expression) {
    return [...this.indices.values()].filter(({ name, stream }) =>
      [name, stream].some((each) => each && fits(expression.split(','), each)),
    );
  }

  #template(method, kind, name, body) {
    const stored = this.templates[kind];
    if (method === 'PUT') stored.set(name, body);
    if (method === 'DELETE') stored.delete(name);
    if (method !== 'GET') return ACKNOWLEDGED;
    const nested = (parts) => ({ ...parts, settings: nestedSettings(flatIndexSettings(parts?.settings)) });
    const found = [...stored].filter(([each]) => fits([name ?? '*'], each));
    if (kind === '_template')
      return [200, Object.fromEntries(found.map(([each, template]) => [each, nested(template)]))];
    const key = kind.slice(1);
    const entries = found.map(([each, template]) => ({
      name: each,
      [key]: { ...template, template: nested(template.template) },
    }));
    return [200, { [`${key}s`]: entries }];
  }

  #policy(method, name, query, body) {
    if (method === 'GET') return [200, { policies: [...this.policies.values()].slice(0, query.get('size') ?? 20) }];
    if (method === 'DELETE') return this.policies.delete(name) ? ACKNOWLEDGED : refusal(404, 'not found');
    const claims = (body.policy.ism_template ?? []).map((claim) => ({ last_updated_time: ++this.#sequence, ...claim }));
    const others = [...this.policies.values()].flatMap(({ _id, policy }) => (_id === name ? [] : policy.ism_template));
    if (claims.some((claim, at) => [...others, ...claims.slice(at + 1)].some((other) => clash(claim, other)))) {
      return refusal(400, 'matching existing policy templates, please use a different priority');
    }
    if (String(this.policies.get(name)?._seq_no ?? null) !== String(query.get('if_seq_no')))
      return refusal(409, 'version conflict');
    const policy = { ...body.policy, ism_template: claims };
    this.policies.set(name, { _id: name, _seq_no: ++this.#sequence, _primary_term: 1, policy });
    return [200, this.policies.get(name)];
  }

  #explain(expression) {
    const indices = this.#named(expression ?? '*').filter(({ job }) => job || expression);
    const entries = indices.map(({ name, job, rolledOverOn }) => [
      name,
      {
        policy_id: job?.id,
        state: job && { name: job.state },
        policy_completed: job?.isDone,
        rolled_over: job && rolledOverOn !== undefined,
      },
    ]);
    return [200, { ...Object.fromEntries(entries), total_managed_indices: indices.filter(({ job }) => job).length }];
  }

  #apply(action, expression, id) {
    if (action !== 'remove' && !this.policies.has(id)) return refusal(404, `Could not find policy=${id}`);
    const failed_indices = [];
    for (const index of this.#named(expression)) {
      const fail = (reason) => failed_indices.push({ index_name: index.name, reason });
      if (index.isClosed && action !== 'change_policy') fail('This index is closed');
      else if (action === 'add') index.job ? fail('This index already has a policy') : this.#manage(index, id);
      else if (!index.job) fail('This index is not being managed');
      else if (action === 'remove') index.job = undefined;
      else index.job.changesTo = id;
    }
    return [200, { failures: failed_indices.length > 0, failed_indices }];
  }

  #manage(index, id) {
    index.job = { id, states: this.policies.get(id).policy.states, state: 'hot' };
  }

  /** As a first write does. With `stream`, it is a backing index. */
  createIndex(name, own = {}, { stream } = {}) {
    const fitting = (kind) =>
      [...this.templates[kind].values()].filter((each) => fits(each.index_patterns, stream ?? name));
    const [template] = fitting('_index_template').sort((a, b) => (b.priority ?? 0) - (a.priority ?? 0));
    const layers = template
      ? [...(template.composed_of ?? []).map((each) => this.templates._component_template.get(each)), template].map(
          (each) => each.template,
        )
      : fitting('_template').sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
    const settings = Object.assign({}, ...layers.map((each) => flatIndexSettings(each?.settings)), own);
    const index = { name, stream, settings, createdOn: this.day, createdAt: ++this.#sequence };
    this.indices.set(name, index);
    if (settings[`${ISM}.auto_manage`] !== 'false') this.#claim(index);
    return index;
  }

  #claim(index) {
    const [winner] = [...this.policies.values()]
      .flatMap(({ _id, policy }) => policy.ism_template.map((claim) => ({ ...claim, _id })))
      .filter(
        (claim) => claim.last_updated_time < index.createdAt && fits(claim.index_patterns, index.stream ?? index.name),
      )
      .sort((a, b) => b.priority - a.priority);
    if (winner) this.#manage(index, winner._id);
  }

  /** Gives the indices that are left. The sweep is that of the releases that take no notice of `auto_manage`. */
  wait(days) {
    for (const end = this.day + days; this.day < end; ) {
      this.day++;
      for (const index of this.indices.values()) {
        if (!index.job) this.#claim(index);
        if (index.job && !index.job.isDone) this.#run(index);
      }
    }
    return [...this.indices.keys()];
  }

  #run(index) {
    const { job } = index;
    if (job.changesTo)
      Object.assign(job, {
        id: job.changesTo,
        states: this.policies.get(job.changesTo).policy.states,
        changesTo: undefined,
      });
    const isPast = (day, age) => day !== undefined && this.day - day >= Number.parseInt(age, 10);
    const { actions, transitions } = job.states.find(({ name }) => name === job.state);
    if (actions.some((action) => action.delete)) return void this.indices.delete(index.name);
    const { rollover } = actions.find((action) => action.rollover) ?? {};
    if (rollover && isPast(index.createdOn, rollover.min_index_age)) index.rolledOverOn ??= this.day;
    if (rollover && index.rolledOverOn === undefined) return;
    job.isDone = transitions.length === 0;
    for (const { state_name, conditions } of transitions) {
      const { min_index_age, min_rollover_age } = conditions;
      if (isPast(index.createdOn, min_index_age) || isPast(index.rolledOverOn, min_rollover_age))
        job.state = state_name;
    }
  }
}
