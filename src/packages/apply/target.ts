/** The server that a package is installed on: Headrace, or Elasticsearch itself. */
import { writeJson } from '../../java/json-write.js';
import type { JavaMap } from '../../java/values.js';
import { SYSTEM_KEYS } from '../../registry/pipeline-text.js';
import { objectIn } from '../../rest/bodies.js';
import { listAt, mapAt } from '../../rest/json-access.js';
import type { Asset, Kind } from '../assets/asset.js';
import { PackageError } from '../package-error.js';

export interface Answer {
  status: number;
  text: string;
  warnings: string[];
  /** Words a refusal. */
  describe(): string;
}

/** Throws a PackageError when no answer comes. */
export type Send = (method: string, path: string, json?: string) => Promise<Answer>;

export type AssetId = Pick<Asset, 'kind' | 'name'>;

export class Refusal extends PackageError {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

/** Each kind's route, and where a definition lies in the reply to `GET`. */
const APIS: Record<Kind, { path: string; definitionIn(reply: JavaMap, name: string): JavaMap }> = {
  pipeline: { path: '/_ingest/pipeline', definitionIn: (reply, name) => mapAt(reply, name) },
  'lifecycle policy': { path: '/_ilm/policy', definitionIn: (reply, name) => mapAt(reply, name, 'policy') },
  'component template': {
    path: '/_component_template',
    definitionIn: (reply) => mapAt(listAt(reply, 'component_templates')[0], 'component_template'),
  },
  'index template': {
    path: '/_index_template',
    definitionIn: (reply) => mapAt(listAt(reply, 'index_templates')[0], 'index_template'),
  },
};

const pathOf = ({ kind, name }: AssetId) => `${APIS[kind].path}/${encodeURIComponent(name)}`;

export class Target {
  /** What the server warned of when something was changed, with the name of that thing. */
  readonly warnings: { about: string; text: string }[] = [];

  constructor(private readonly send: Send) {}

  /** `undefined` for a 404. A simulation is posted, but changes nothing either. */
  async read(path: string, body?: JavaMap): Promise<JavaMap | undefined> {
    const method = path.includes('/_simulate') ? 'POST' : 'GET';
    const answer = await this.send(method, path, body && writeJson(body));
    if (answer.status === 404) return undefined;
    if (answer.status !== 200)
      throw new Refusal(`${method} ${path.split('?')[0]}: ${answer.describe()}`, answer.status);
    if (!answer.text.trimStart().startsWith('{')) throw new PackageError('the answer is no JSON: is that Headrace?');
    return objectIn(answer.text);
  }

  /** `about` names what is changed, for messages. */
  async change(about: string, method: string, path: string, body?: JavaMap): Promise<void> {
    const answer = await this.send(method, path, body && writeJson(body));
    const isDone = answer.status < 300 || (method === 'DELETE' && answer.status === 404);
    if (!isDone) throw new Refusal(`${about}: ${answer.describe()}`, answer.status);
    for (const text of answer.warnings) this.warnings.push({ about, text });
  }

  /** In a form that can be stored again. */
  async get({ kind, name }: AssetId): Promise<Asset | undefined> {
    const reply = await this.read(pathOf({ kind, name }));
    if (reply === undefined) return undefined;
    const body = APIS[kind].definitionIn(reply, name);
    for (const key of SYSTEM_KEYS) body[key] = undefined;
    return { kind, name, body };
  }

  put({ kind, name, body }: Asset): Promise<void> {
    const sent = kind === 'lifecycle policy' ? { policy: body } : body;
    return this.change(`${kind} [${name}]`, 'PUT', pathOf({ kind, name }), sent);
  }

  delete(id: AssetId): Promise<void> {
    return this.change(`${id.kind} [${id.name}]`, 'DELETE', pathOf(id));
  }
}

/** For a request whose refusal is an answer too, such as that to delete what is in use. */
export function unlessRefused(thrown: unknown): undefined {
  if (!(thrown instanceof Refusal) || thrown.status === 401 || thrown.status === 429 || thrown.status >= 500)
    throw thrown;
}
