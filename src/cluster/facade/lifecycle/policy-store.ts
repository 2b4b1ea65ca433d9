/**
 * Remembers ILM policies. Each is kept in the `_meta` of an empty component template: every instance sees it there, it
 * needs no index, and the cluster decides who may read and change it.
 */
import { createHash } from 'node:crypto';
import { writeJson } from '../../../java/json-write.js';
import type { JavaMap } from '../../../java/values.js';
import { listOf, objectIn } from '../../../rest/bodies.js';
import { bodyOf, requireSuccess } from '../../../rest/connection.js';
import { mapAt } from '../../../rest/json-access.js';
import type { Caller } from '../caller.js';

const TEMPLATES = '/_component_template/headrace-ilm-';

export interface StoredPolicy {
  name: string;
  version: number;
  modified_date: string;
  policy: JavaMap;
}

/** Policy names allow much that template names do not. */
const keyOf = (name: string) => createHash('sha256').update(name).digest('hex').slice(0, 32);

export class PolicyStore {
  constructor(private readonly caller: Caller) {}

  async list(): Promise<StoredPolicy[]> {
    const reply = await this.caller.ask('GET', `${TEMPLATES}*`);
    if (reply.status === 404) return [];
    return listOf(bodyOf(reply).component_templates).flatMap((entry) => {
      const { ilm_policy } = mapAt(entry, 'component_template', '_meta');
      return typeof ilm_policy === 'string' ? (objectIn(ilm_policy) as unknown as StoredPolicy) : [];
    });
  }

  /** False too for a caller who may not look. */
  async isInUse(): Promise<boolean> {
    const reply = await this.caller.ask('GET', `${TEMPLATES}*`);
    return reply.status === 200 && listOf(bodyOf(reply).component_templates).length > 0;
  }

  async put(stored: StoredPolicy): Promise<void> {
    const body = { template: {}, _meta: { managed_by: 'headrace', ilm_policy: writeJson(stored) } };
    requireSuccess(await this.caller.ask('PUT', TEMPLATES + keyOf(stored.name), body));
  }

  async delete(name: string): Promise<void> {
    const reply = await this.caller.ask('DELETE', TEMPLATES + keyOf(name));
    if (reply.status !== 404) requireSuccess(reply);
  }
}
