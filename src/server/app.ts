import { Readable } from 'node:stream';
import Fastify, { type FastifyReply, type FastifyRequest, LogController } from 'fastify';
import { illegalArgument } from '../java/exception.js';
import { bufferOf } from '../rest/bodies.js';
import { formatReply } from '../rest/reply-format.js';
import { Call } from './call.js';
import { replyFor } from './errors.js';
import { listenerFor } from './listener.js';
import { formatted, passThrough } from './pass-through.js';
import { logRequest } from './request-log.js';
import type { Answer, Route } from './route.js';
import type { Services } from './services.js';

const COMMON_PARAMETERS = ['pretty', 'human', 'filter_path', 'error_trace'];
/** They concern a cluster's own coordination, and clients send them unasked. */
const IGNORED_PARAMETERS = ['timeout', 'master_timeout', 'cluster_manager_timeout', 'format'];

const CLIMBS_UP = /\/(?:\.|%2e){2}\//i;

type Rules = Pick<Route, 'needs' | 'parameters' | 'forwardsParameters' | 'needsNoRegistry' | 'handle'>;

const EVERYTHING_ELSE: Rules = {
  needs: 'backend',
  forwardsParameters: true,
  needsNoRegistry: true,
  handle: (call) => passThrough(call),
};

type Handler = (call: Call) => Answer | Promise<Answer>;

/** What no route claims goes to the backend. */
export function buildApp(routes: readonly Route[], services: Services) {
  const answering = (handle: Handler) => async (request: FastifyRequest, reply: FastifyReply) => {
    const call = new Call(request.raw, request.params as Record<string, string>, services);
    const startedAt = performance.now();
    const { answer, thrown } = await answerTo(call, handle);
    const status = answer.status ?? 200;
    services.inFlight.release(request.raw);
    services.metrics.countRequest(status);
    logRequest(call, { status, millis: performance.now() - startedAt, thrown });
    return send(reply, call, answer);
  };
  const refuse = (error: unknown, request: FastifyRequest, reply: FastifyReply) =>
    answering(() => Promise.reject(error))(request, reply);

  const app = Fastify({
    serverFactory: listenerFor(services.settings),
    loggerInstance: services.log,
    logController: new LogController({ disableRequestLogging: true }),
    exposeHeadRoutes: false,
    routerOptions: { ignoreTrailingSlash: true, ignoreDuplicateSlashes: true, maxParamLength: 16_384 },
    frameworkErrors: refuse,
  });
  // Bodies are left to the routes: Fastify's parser would lose the types of numbers, and cannot stream.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', (_request, _payload, done) => done(null));
  app.setErrorHandler(refuse);

  for (const route of routes) {
    const handler = answering((call) => follow(route, call));
    for (const path of route.paths) {
      app.route({ method: [...route.methods], url: path.replace(/\{(\w+)\}/g, ':$1'), handler });
    }
  }
  app.all(
    '/*',
    answering((call) => follow(EVERYTHING_ELSE, call)),
  );
  return app;
}

async function answerTo(call: Call, handle: Handler): Promise<{ answer: Answer; thrown?: unknown }> {
  try {
    if (!call.path.startsWith('/')) throw illegalArgument('the request line must hold a path, not a URL');
    // A proxy in front of the cluster would resolve it, to a path that was never checked here.
    if (CLIMBS_UP.test(call.path)) throw illegalArgument('a path may not lead through [..]');
    return { answer: await handle(call) };
  } catch (thrown) {
    return { answer: formatted(replyFor(thrown), call.format), thrown };
  }
}

async function follow(route: Rules, call: Call): Promise<Answer> {
  const { needs, parameters = {}, forwardsParameters, needsNoRegistry } = route;
  await call.require(typeof needs === 'function' ? needs(call) : needs);
  for (const name of forwardsParameters ? [] : call.query.keys()) {
    if (Object.hasOwn(parameters, name) || COMMON_PARAMETERS.includes(name) || IGNORED_PARAMETERS.includes(name)) {
      continue;
    }
    throw illegalArgument(`request [${call.path}] contains unrecognized parameter: [${name}]`);
  }
  if (!needsNoRegistry) await call.services.keeper.ready();
  return route.handle(call, call.services);
}

function send(reply: FastifyReply, call: Call, answer: Answer): FastifyReply {
  const body = 'body' in answer ? answer.body : formatReply(answer.value, call.format);
  const headers = {
    'content-type': 'application/json',
    ...answer.headers,
    'x-elastic-product': 'Elasticsearch',
    'x-opaque-id': call.request.headers['x-opaque-id'],
  };
  for (const [name, value] of Object.entries(headers)) if (value !== undefined) reply.header(name, value);
  // A client that stops reading would otherwise keep its reply in memory for ever.
  reply.raw.setTimeout(call.services.settings.clientTimeout);
  reply.code(answer.status ?? 200);
  return reply.send(body instanceof Readable ? body : bufferOf(body));
}
