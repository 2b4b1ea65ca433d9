import { exceptionOf, type JavaException } from '../java/exception.js';
import { parseJson } from '../java/json-parse.js';
import { writeJson } from '../java/json-write.js';
import { isMap, type JavaMap } from '../java/values.js';
import type { Backend, BackendReply, Headers } from './backend.js';
import { errorReply } from './bodies.js';

export type Flavor = 'elasticsearch' | 'opensearch' | 'embedded';

export const JSON_TYPE = 'application/json';

const statusException = exceptionOf('org.elasticsearch.ElasticsearchStatusException');
export const securityException = exceptionOf('org.elasticsearch.ElasticsearchSecurityException');

export const forbidden = (reason: string) => securityException(reason, { status: 403 });
export const writeToRegistry = (index: string) =>
  forbidden(`[${index}] is Headrace's registry, and takes no documents`);
export const unavailable = (reason: string) => statusException(reason, { status: 503 });
export const badReply = (reason: string) => statusException(reason, { status: 502 });

/** An error that is already a reply, such as the cluster's own refusal. The caller gets it as it is. */
export class ErrorReply extends Error {
  constructor(readonly reply: BackendReply) {
    super(`status ${reply.status}: ${reply.body.toString('utf8', 0, 500)}`);
  }

  static of(exception: JavaException): ErrorReply {
    return new ErrorReply(errorReply(exception));
  }
}

/** The backend as one caller sees it: every request carries that caller's headers. */
export class Connection {
  /** For what the server does on this caller's behalf, such as look-ups: with its own credentials, if it may. */
  readonly asServer: Connection;

  constructor(
    private readonly backend: Backend,
    readonly flavor: Flavor,
    readonly headers: Headers,
    serverHeaders?: Headers,
  ) {
    this.asServer = serverHeaders === undefined ? this : new Connection(backend, flavor, serverHeaders);
  }

  get isCluster(): boolean {
    return this.flavor !== 'embedded';
  }

  withHeaders(headers: Headers): Connection {
    return new Connection(this.backend, this.flavor, { ...this.headers, ...headers });
  }

  /** A body that is neither bytes nor text is sent as JSON. */
  send(method: string, path: string, body?: Uint8Array | string | object, type = JSON_TYPE): Promise<BackendReply> {
    if (body === undefined) return this.backend.request({ method, path, headers: this.headers });
    return this.backend.request({
      method,
      path,
      headers: { ...this.headers, 'content-type': type },
      body: body instanceof Uint8Array || typeof body === 'string' ? body : writeJson(body),
    });
  }

  /** Gives `undefined` for the statuses that mean "there is none", and throws the reply for any other error. */
  async find(path: string, absent: readonly number[] = [404]): Promise<JavaMap | undefined> {
    const reply = await this.send('GET', path);
    return absent.includes(reply.status) ? undefined : bodyOf(reply);
  }
}

export function requireSuccess(reply: BackendReply): BackendReply {
  if (reply.status >= 300) throw new ErrorReply(reply);
  return reply;
}

/** The JSON of a successful reply. */
export function bodyOf(reply: BackendReply): JavaMap {
  const text = requireSuccess(reply).body.toString();
  try {
    const body = parseJson(text, { allowDuplicateKeys: true });
    if (isMap(body)) return body;
  } catch {
    // Reported below: this is the backend's fault, not a parse error of the caller's.
  }
  throw badReply("the backend's reply is cut short or is not JSON");
}

/** For small questions, which cannot wait as long as a bulk may. */
export function answerWithin<Answer>(millis: number, answer: Promise<Answer>): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(unavailable(`no answer from the cluster within [${millis}ms]`)), millis);
    answer.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
