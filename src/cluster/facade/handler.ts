import type { Logger } from 'pino';
import type { BackendReply, BackendRequest } from '../../rest/backend.js';
import type { Route } from '../../rest/routes.js';
import type { Caller } from './caller.js';

export interface Facade {
  reportedVersion: string;
  log: Logger;
  /** Keeps what the operator should know for as long as it holds. `undefined` withdraws it. */
  notices: { set(topic: string, text: string | undefined): void };
  /** Runs this work when all that was handed in before has ended. */
  inTurn(work: () => Promise<void>): Promise<void>;
}

export interface FacadeCall {
  request: BackendRequest;
  params: Record<string, string | undefined>;
  caller: Caller;
}

export type Handler = (facade: Facade, call: FacadeCall) => Promise<BackendReply>;

export type Routes = Route<Handler>[];
