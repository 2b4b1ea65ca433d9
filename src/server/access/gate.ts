/** Decides who is calling, whether they may, and whose credentials the backend gets. */
import type { IncomingMessage } from 'node:http';
import type { TLSSocket } from 'node:tls';
import { identityIn } from '../../cluster/credentials.js';
import type { Backend, Headers } from '../../rest/backend.js';
import { forbidden } from '../../rest/connection.js';
import type { Call } from '../call.js';
import { unauthenticated } from '../errors.js';
import type { Settings } from '../settings.js';
import { accountMay } from './account-rules.js';
import { type Account, Accounts } from './accounts.js';
import { ClusterCheck } from './cluster-check.js';
import { isFollowedLink, isLoopback, refuseCrossSite, refuseForeignHost } from './origin.js';
import { GRANTS, type Grant, type Privilege } from './privileges.js';

export interface Admission {
  /** Set for one of our own. */
  account?: Account;
  /** The credentials that the caller's requests carry to the backend. */
  credentials: Headers;
  /** Ours, for the server's look-ups on the caller's behalf. Never for a caller who was not authenticated. */
  serverCredentials?: Headers;
}

export const STRANGER: Admission = { credentials: {} };

const HOW_TO_GUARD =
  'create a key with "headrace keys create", use --tls-client-ca or a cluster with security on, or pass --allow-unauthenticated';

export class Gate {
  private readonly accounts: Accounts;
  private readonly check: ClusterCheck | undefined;

  constructor(
    private readonly settings: Settings,
    cluster: Backend | undefined,
    private readonly serverCredentials: Headers | undefined,
  ) {
    this.accounts = Accounts.of(settings);
    this.check = cluster && new ClusterCheck(cluster);
  }

  /** A cluster that is away may be starting too. It is asked again when a request comes. */
  async requireSafeToListen(): Promise<void> {
    if (this.accounts.areInUse || !(await this.isExposed().catch(() => false))) return;
    throw new Error(`anyone who reaches ${this.settings.host} could use this server: ${HOW_TO_GUARD}`);
  }

  /** Throws the refusal. */
  async admit(call: Call, needs: Privilege | 'nothing'): Promise<Admission> {
    const { request } = call;
    const { host, allowedHosts, tlsClientCa } = this.settings;
    if (isLoopback(host) || allowedHosts !== undefined) refuseForeignHost(request, allowedHosts);
    if (needs !== 'nothing' || !isFollowedLink(request)) refuseCrossSite(request);
    if (needs === 'nothing') return STRANGER;
    if (tlsClientCa !== undefined && !(request.socket as TLSSocket).authorized) {
      throw unauthenticated('a client certificate from the trusted authority is required');
    }
    return this.accounts.areInUse ? this.admitAccount(call, needs) : this.admitByCluster(request, needs);
  }

  private async admitAccount(call: Call, needs: Privilege): Promise<Admission> {
    const { authorization } = call.request.headers;
    const account = await this.accounts.verify(authorization);
    if (account === undefined) {
      throw unauthenticated(authorization ? 'unable to authenticate' : 'missing authentication credentials');
    }
    if (!(await accountMay(account, needs, call))) {
      const { kind, name, roles } = account;
      throw forbidden(`[${call.method} ${call.path}] is unauthorized for ${kind} [${name}] with roles [${roles}]`);
    }
    return { account, credentials: this.serverCredentials ?? {} };
  }

  private async admitByCluster({ headers, method }: IncomingMessage, needs: Privilege): Promise<Admission> {
    if (await this.isExposed()) throw forbidden(`nothing guards this server: ${HOW_TO_GUARD}`);
    const credentials = identityIn(headers);
    if (needs === 'backend' || this.check === undefined || (await this.check.isOpen())) return { credentials };
    const grant: Grant = GRANTS[needs];
    const toDelete = method === 'DELETE' ? grant.toDelete : undefined;
    if (!(await this.check.allows(credentials, toDelete ? `${needs}/delete` : needs, toDelete ?? grant))) {
      throw forbidden(`this is unauthorized: the cluster does not grant [${needs}] to the caller`);
    }
    return { credentials, serverCredentials: headers.authorization ? this.serverCredentials : undefined };
  }

  private async isExposed(): Promise<boolean> {
    const { host, allowUnauthenticated, tlsClientCa } = this.settings;
    if (isLoopback(host) || allowUnauthenticated || tlsClientCa !== undefined) return false;
    return this.check?.isOpen() ?? true;
  }
}
