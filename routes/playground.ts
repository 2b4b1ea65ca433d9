import { randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { followTried } from '../src/server/pipelines/follow-tried.js';
import type { Answer, Route } from '../src/server/route.js';
import { anyObject, integer, listOf, mapOf, object, text } from './schemas.js';

const BUNDLE = new URL('../playground/', import.meta.url);
const ASSET_TYPES = {
  'status.js': 'text/javascript',
  'status.css': 'text/css',
  'main.js': 'text/javascript',
  'style.css': 'text/css',
  'icon.svg': 'image/svg+xml',
};

function file(type: string, body: string | Buffer, headers = {}): Answer {
  const common = { 'x-content-type-options': 'nosniff', 'cache-control': 'no-cache' };
  return { body, headers: { 'content-type': `${type}; charset=utf-8`, ...common, ...headers } };
}

/** CodeMirror adds a style sheet of its own, hence the nonce, and draws its marks with data URLs. */
function securityPolicy(nonce: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    "img-src 'self' data:",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
  ].join('; ');
}

async function page(name: string): Promise<Answer> {
  const nonce = randomBytes(16).toString('base64url');
  const html = (await readFile(new URL(name, BUNDLE), 'utf8')).replace('STYLE_NONCE', nonce);
  return file('text/html', html, { 'content-security-policy': securityPolicy(nonce) });
}

const WORK = {
  pipeline: text('As typed: JSON, YAML or a console request.'),
  samples: text('Lines, JSON documents or CSV.'),
  format: { type: 'string', enum: ['lines', 'json', 'csv'] },
  multiline: text('A regular expression or grok pattern that matches the first line of each event.'),
  id: text(),
  index: text(),
};

export const PLAYGROUND_ROUTES: Route[] = [
  {
    methods: ['GET'],
    paths: ['/_headrace/'],
    summary: 'The playground, a web page',
    needs: 'nothing',
    reply: text(),
    needsNoRegistry: true,
    async handle({ path }) {
      // The page's links are relative, so that it also works behind a proxy's prefix.
      if (!path.endsWith('/')) return { status: 308, headers: { location: '_headrace/' }, body: '' };
      return page('index.html');
    },
  },
  {
    methods: ['GET'],
    paths: ['/_headrace/status.html'],
    summary: 'The status, as a web page',
    needs: 'nothing',
    reply: text(),
    needsNoRegistry: true,
    handle: () => page('status.html'),
  },
  ...Object.entries(ASSET_TYPES).map(
    ([name, type]): Route => ({
      methods: ['GET'],
      paths: [`/_headrace/${name}`],
      summary: 'A part of the web pages',
      needs: 'nothing',
      reply: text(),
      needsNoRegistry: true,
      handle: async () => file(type, await readFile(new URL(name, BUNDLE))),
    }),
  ),
  {
    methods: ['GET'],
    paths: ['/_headrace/pipeline-schema'],
    summary: 'The JSON Schema of a pipeline, for completion in editors',
    needs: 'read_pipeline',
    reply: anyObject(),
    handle: async (_call, { workers }) => ({ value: await workers.run('pipelineSchema', undefined) }),
  },
  {
    methods: ['POST'],
    paths: ['/_headrace/trial'],
    summary: "Run the playground's samples through its pipeline, without writing them",
    needs: 'read_pipeline',
    body: object(
      {
        ...WORK,
        line: integer('The sample on this line is followed step by step.'),
        limit: integer('How many samples to run, within two seconds. 100 by default.'),
      },
      ...['pipeline', 'samples'],
    ),
    reply: object({ fault: anyObject(), results: listOf(anyObject()), followed: anyObject() }, 'results'),
    async handle(call, { workers }) {
      await followTried(call);
      return { value: await workers.run('playgroundTrial', await call.body()) };
    },
  },
  {
    methods: ['POST'],
    paths: ['/_headrace/test-files'],
    summary: "The playground's pipeline and samples as the files of a test",
    needs: 'read_pipeline',
    body: object(WORK, 'pipeline', 'samples'),
    reply: object({ files: mapOf(text()), notes: listOf(text()) }, 'files', 'notes'),
    async handle(call, { workers }) {
      await followTried(call);
      return { value: await workers.run('playgroundTest', await call.body()) };
    },
  },
  {
    methods: ['POST'],
    paths: ['/_headrace/suggestion'],
    summary: 'A first pipeline for some samples, as `headrace init` writes it',
    needs: 'read_pipeline',
    body: object({ samples: WORK.samples, format: WORK.format }, 'samples'),
    reply: object(
      {
        pipeline: text('As YAML.'),
        format: WORK.format,
        multiline: WORK.multiline,
        events: integer(),
        parsed: integer(),
        notes: listOf(text()),
      },
      'pipeline',
    ),
    handle: async (call, { workers }) => ({ value: await workers.run('playgroundSuggestion', await call.body()) }),
  },
];
