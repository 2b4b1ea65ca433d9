import type { Readable } from 'node:stream';
import type { Headers } from '../rest/backend.js';
import { warningValue } from '../rest/warning.js';
import type { Privilege } from './access/privileges.js';
import type { Call } from './call.js';
import type { Services } from './services.js';

/** JSON Schema. It describes a route in openapi.yaml, and is not compiled: handlers give Elasticsearch's own errors. */
export type Schema = Readonly<Record<string, unknown>>;

export type Method = 'GET' | 'HEAD' | 'PUT' | 'POST' | 'DELETE';

export type Answer = { status?: number; headers?: Headers } & (
  | {
      /** Written as JSON, with `filter_path` and `pretty` applied. */
      value: unknown;
    }
  | {
      /** Sent as it is; JSON unless the headers say otherwise. */
      body: Uint8Array | string | Readable;
    }
);

export interface Route {
  methods: readonly Method[];
  /** As in OpenAPI: `/_ingest/pipeline/{id}`. */
  paths: readonly string[];
  summary: string;
  /** What the caller must have before `handle` is called. With `nothing`, it is open to all. */
  needs: Privilege | 'nothing' | ((call: Call) => Privilege);
  /** Those of the query, besides the ones that every route takes. */
  parameters?: Readonly<Record<string, Schema>>;
  /** Other parameters are then the backend's to judge; without it they are refused. */
  forwardsParameters?: boolean;
  body?: Schema;
  /** When the body is not JSON. */
  bodyType?: string;
  reply: Schema;
  /** Set on a route that can answer while the registry is still loading. */
  needsNoRegistry?: boolean;
  /** Fails by throwing a JavaException or an ErrorReply. */
  handle(call: Call, services: Services): Answer | Promise<Answer>;
}

export const ACKNOWLEDGED: Answer = { value: { acknowledged: true } };

/** Adds to the warnings that the answer has. */
export function withWarning(answer: Answer, text: string | undefined): Answer {
  if (text === undefined) return answer;
  const all = [answer.headers?.warning ?? [], warning(text).warning ?? []].flat();
  return { ...answer, headers: { ...answer.headers, warning: all.join(', ') } };
}

export function warning(text: string): Headers {
  return { warning: warningValue(text) };
}
