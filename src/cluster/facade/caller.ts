import { writeJson } from '../../java/json-write.js';
import type { JavaMap } from '../../java/values.js';
import type { Backend, BackendReply, BackendRequest, Headers } from '../../rest/backend.js';
import { objectIn } from '../../rest/bodies.js';
import { bodyOf } from '../../rest/connection.js';
import { mapAt } from '../../rest/json-access.js';

export function isSuccess(reply: BackendReply): boolean {
  return reply.status >= 200 && reply.status < 300;
}

/** Stands for a cluster that will not tell its version. If it is older, it refuses what it does not know. */
const NEWEST_OPENSEARCH = '999.0';
/** Amazon OpenSearch Serverless has no `GET /`: it answers 404, but only once it has checked the signature. */
const SERVERLESS_ROOT = {
  ...{ name: 'serverless', cluster_name: 'serverless', cluster_uuid: '_na_' },
  version: { distribution: 'opensearch', number: '2.17.0' },
};

/** Talks to the cluster with the headers, and so the credentials, of one request. */
export class Caller {
  private readonly headers: Headers;
  private root: Promise<BackendReply> | undefined;

  constructor(
    private readonly backend: Backend,
    headers: Headers = {},
  ) {
    const kept = Object.entries(headers).filter(([name]) => !/^(accept|content-|transfer-encoding)/.test(name));
    this.headers = { ...Object.fromEntries(kept), accept: 'application/json' };
  }

  ask(method: string, path: string, body?: JavaMap): Promise<BackendReply> {
    if (body === undefined) return this.backend.request({ method, path, headers: this.headers });
    const headers = { ...this.headers, 'content-type': 'application/json' };
    return this.backend.request({ method, path, headers, body: writeJson(body) });
  }

  passOn(request: BackendRequest): Promise<BackendReply> {
    return this.backend.request(request);
  }

  /** The cluster's `GET /`. Whatever is answered without the cluster calls this first, and is never cached. */
  async authenticate(): Promise<JavaMap> {
    const reply = await this.askRoot();
    return reply.status === 404 ? SERVERLESS_ROOT : bodyOf(reply);
  }

  async isServerless(): Promise<boolean> {
    return (await this.askRoot()).status === 404;
  }

  /** `undefined` for the embedded store, which takes Elasticsearch's definitions as they are. */
  async openSearchVersion(): Promise<string | undefined> {
    if ((await this.askRoot()).status === 403) return NEWEST_OPENSEARCH;
    const root = await this.authenticate();
    const { distribution, number } = mapAt(root.version);
    if (distribution === 'opensearch') return String(number);
    // With `compatibility.override_main_response_version`, releases 1 and 2 say 7.10.2 and name no distribution.
    return String(root.tagline).includes('OpenSearch') ? this.versionOfNode() : undefined;
  }

  private async versionOfNode(): Promise<string> {
    const reply = await this.ask('GET', '/_nodes/_local?filter_path=nodes.*.version');
    const [node] = isSuccess(reply) ? Object.values(mapAt(objectIn(reply.body).nodes)) : [];
    const version = String(mapAt(node).version);
    return /^[12]\./.test(version) ? version : '1.0';
  }

  private askRoot(): Promise<BackendReply> {
    this.root ??= this.ask('GET', '/');
    return this.root;
  }
}
