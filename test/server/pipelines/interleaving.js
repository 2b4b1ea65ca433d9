/** Changes and writes by both ways at once. The second Headrace and each real cluster run this same test. */
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { copies, ONLY_HERE } from '../../support/two-sides.js';

const ROLES = ['first', 'hook', 'final'];
/** How long a version may still run after it was replaced on the cluster itself. After a change through us, none may. */
const FOLLOW_MILLIS = 2000;

const change = fc.record({
  role: fc.constantFrom(...ROLES),
  way: fc.constantFrom('through us', 'through us, ours alone', 'on the cluster'),
  deletes: fc.integer({ max: 9, min: 0 }).map((chance) => chance === 0),
  instance: fc.nat(),
  pause: fc.integer({ min: 0, max: 60 }),
});
const write = fc.record({ isDirect: fc.boolean(), size: fc.constantFrom(1, 3, 60), instance: fc.nat() });

/** `instances` are the sides in front of `cluster`. Gives how many documents were acknowledged. */
export async function interleave({ name, index, cluster }, instances, { seed, changes }) {
  const idOf = (role) => name(`${seed}-${role}`);
  /** By role: when each version may have been in force. A deletion is a version that no document can show. */
  const versions = Object.fromEntries(ROLES.map((role) => [role, []]));

  async function apply({ role, way, deletes, instance }) {
    const side = way === 'on the cluster' ? cluster : instances[instance % instances.length];
    const previous = versions[role].at(-1);
    const label = `${role} ${versions[role].length}`;
    versions[role].push({ label, from: performance.now(), until: Number.POSITIVE_INFINITY });
    const processors = [
      { append: { field: 'runs', value: label } },
      role === 'first' ? { pipeline: { name: idOf('hook') } } : [],
      way.includes('alone') ? ONLY_HERE : [],
    ].flat();
    if (deletes && role === 'hook') await side.request('DELETE', `/_ingest/pipeline/${idOf(role)}`);
    else await side.put(idOf(role), { processors });
    if (previous) previous.until = performance.now() + (side === cluster ? FOLLOW_MILLIS : 0);
  }

  for (const role of ROLES) await apply({ role, way: 'on the cluster' });
  const target = await index(`${seed}-interleaved`, { default_pipeline: idOf('first'), final_pipeline: idOf('final') });

  const written = [];
  let nextId = 0;
  let isChanging = true;
  async function keepWriting(writes) {
    for (let turn = 0; isChanging; turn++) {
      const { isDirect, size, instance } = writes[turn % writes.length];
      const from = nextId;
      nextId += size;
      const startedAt = performance.now();
      const items = await (isDirect ? cluster : instances[instance % instances.length]).write(
        target,
        copies(size),
        from,
      );
      written.push({ from, items, startedAt, endedAt: performance.now(), isDirect });
      await sleep(5);
    }
  }
  const writers = [1, 2].map((writer) => keepWriting(fc.sample(write, { seed: seed + writer, numRuns: 50 })));
  try {
    for (const each of fc.sample(change, { seed, numRuns: changes })) {
      await apply(each);
      await sleep(each.pause);
    }
  } finally {
    isChanging = false;
    await Promise.all(writers);
  }

  let acknowledged = 0;
  for (const { from, items, startedAt, endedAt, isDirect } of written) {
    const sources = await cluster.sources(target, items.length, from);
    for (const [place, source] of sources.entries()) {
      const about = `seed ${seed}, ${isDirect ? 'direct' : 'through us'}: ${JSON.stringify([items[place], source])}`;
      assert.equal(source !== undefined, items[place].status === 201, about);
      if (source === undefined) continue;
      acknowledged++;
      assert.deepEqual(Object.keys(source).sort(), ['n', 'runs'], about);
      assert.deepEqual(
        source.runs.map((label) => label.split(' ')[0]),
        ROLES,
        about,
      );
      for (const [step, role] of ROLES.entries()) {
        const version = versions[role].find(({ label }) => label === source.runs[step]);
        assert.ok(version.from <= endedAt && startedAt <= version.until, `${role} was not in force; ${about}`);
      }
    }
  }
  return acknowledged;
}
