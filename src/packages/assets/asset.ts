/** What a package puts on a cluster. Each asset says in its `_meta` whose it is, so no separate record is kept. */
import { createHash } from 'node:crypto';
import { writeJson } from '../../java/json-write.js';
import type { JavaMap } from '../../java/values.js';
import { mapAt } from '../../rest/json-access.js';
import type { Package } from '../read/package.js';

export type Kind = 'pipeline' | 'lifecycle policy' | 'component template' | 'index template';

export interface Asset {
  kind: Kind;
  name: string;
  /** The definition, with its `_meta`. */
  body: JavaMap;
}

export type Warn = (message: string) => void;

export const MANAGER = 'headrace';

export function digestOf(content: unknown): string {
  return createHash('sha256').update(writeJson(content)).digest('hex').slice(0, 16);
}

/** Marks it as Fleet does. The digest tells whether the cluster has this very definition, however it rewrote it. */
export function asset(kind: Kind, name: string, definition: JavaMap, owner?: Package): Asset {
  const marks = { managed_by: MANAGER, managed: true, package: owner && { name: owner.name, version: owner.version } };
  const _meta = { ...mapAt(definition._meta), ...marks, digest: digestOf([definition, marks]) };
  return { kind, name, body: { ...definition, _meta } };
}
