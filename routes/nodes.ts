import { isMap, type JavaMap, type Value } from '../src/java/values.js';
import { entriesOf } from '../src/rest/bodies.js';
import { bodyOf } from '../src/rest/connection.js';
import { withHumanUnits } from '../src/rest/human.js';
import { listAt, mapAt, textAt } from '../src/rest/json-access.js';
import type { Call } from '../src/server/call.js';
import { replyFor } from '../src/server/errors.js';
import { formatted, passThrough } from '../src/server/pass-through.js';
import { ingestStatistics } from '../src/server/pipelines/statistics.js';
import type { Answer, Route } from '../src/server/route.js';
import { anyObject, mapOf, object, text } from './schemas.js';

const NAME = 'headrace';
/** How a backend turns down a caller who may only write, or a route that it lacks. */
const REFUSED = [400, 403, 404, 405];
const OTHER_NODE_APIS = /\/(?:stats|usage|hot_?threads|shutdown|_repositories_metering)(?:\/|$)/;

const NAMES_INGEST = /(?:^|,)(?:ingest|_all)(?:,|$)/;

const nodes = object({ cluster_name: text(), nodes: mapOf(anyObject()) });

export const NODE_ROUTES: Route[] = [
  {
    methods: ['GET', 'HEAD'],
    paths: ['/'],
    summary: 'Name and version',
    needs: 'backend',
    forwardsParameters: true,
    needsNoRegistry: true,
    reply: object({ name: text(), cluster_name: text(), version: object({ number: text() }), tagline: text() }),
    async handle(call, { settings }) {
      const reply = await (await call.connect()).send('GET', '/');
      if (!REFUSED.includes(reply.status)) return formatted(reply, call.format);
      const version = { number: settings.reportedVersion, build_flavor: 'default' };
      return {
        value: { name: NAME, cluster_name: NAME, cluster_uuid: '_na_', version, tagline: 'You Know, for Search' },
      };
    },
  },
  {
    methods: ['GET'],
    paths: ['/_nodes', '/_nodes/{selector}', '/_nodes/{selector}/{sections}'],
    summary: "The backend's nodes, with our address and our processors",
    needs: 'backend',
    forwardsParameters: true,
    needsNoRegistry: true,
    reply: nodes,
    handle: (call) => (OTHER_NODE_APIS.test(call.path) ? passThrough(call) : nodeInfo(call)),
  },
  {
    methods: ['GET'],
    paths: [
      '/_nodes/stats',
      '/_nodes/stats/{metrics}',
      '/_nodes/stats/{metrics}/{index_metrics}',
      '/_nodes/{selector}/stats',
      '/_nodes/{selector}/stats/{metrics}',
      '/_nodes/{selector}/stats/{metrics}/{index_metrics}',
    ],
    summary: "Node statistics, with our ingest counts added to the first node's",
    needs: 'monitor',
    forwardsParameters: true,
    reply: nodes,
    async handle(call, services) {
      if (!NAMES_INGEST.test(call.params.metrics ?? '_all')) return passThrough(call);
      const value = (await askBackend(call).catch(unlessUnavailable)) ?? ourselves(call);
      const node = mapAt(entriesOf(value.nodes)[0]?.[1]);
      const { total, pipelines } = await ingestStatistics(services);
      for (const [name, theirs] of entriesOf(mapAt(node, 'ingest', 'total'))) {
        if (name in total) total[name] += Number(theirs);
      }
      // The cluster's counts stand for a pipeline that only it has run, such as a final one.
      const theirs = mapAt(node, 'ingest', 'pipelines');
      const ours = entriesOf(pipelines).filter(([id, counts]) => mapAt(counts).count !== 0 || !mapAt(theirs, id).count);
      node.ingest = asAsked(call, { total, pipelines: { ...theirs, ...Object.fromEntries(ours) } });
      return { value };
    },
  },
  {
    methods: ['GET'],
    paths: ['/_info/{target}'],
    summary: 'With the target `ingest` or `_all`, the ingest counts of this instance, per pipeline and processor',
    needs: ({ params }) => (NAMES_INGEST.test(params.target) ? 'monitor' : 'backend'),
    reply: object({ cluster_name: text(), ingest: object({ total: anyObject(), pipelines: mapOf(anyObject()) }) }),
    async handle(call, services) {
      const { target } = call.params;
      if (!NAMES_INGEST.test(target)) return passThrough(call);
      const hasOthers = target !== 'ingest' && (await call.connect()).flavor === 'elasticsearch';
      const about = await askBackend(call, hasOthers ? call.path : '/_nodes/_local/http').catch(unlessUnavailable);
      const ingest = asAsked(call, await ingestStatistics(services));
      return { value: { ...(hasOthers ? about : {}), cluster_name: about?.cluster_name ?? NAME, ingest } };
    },
  },
];

function asAsked(call: Call, statistics: JavaMap): Value {
  return call.flag('human') ? withHumanUnits(statistics) : statistics;
}

async function askBackend(call: Call, path = call.path): Promise<JavaMap | undefined> {
  const query = new URLSearchParams(call.query);
  for (const name of ['filter_path', 'pretty', 'format']) query.delete(name);
  const reply = await (await call.connect()).send('GET', `${path}?${query}`);
  const refused = call.services.destination.cluster ? [403] : REFUSED;
  return refused.includes(reply.status) ? undefined : bodyOf(reply);
}

/** Our own counts are wanted most when the cluster is away. */
function unlessUnavailable(thrown: unknown): undefined {
  if (replyFor(thrown).status !== 503) throw thrown;
}

/** As the caller reached us, which behind a load balancer is not where we listen. */
function ourAddress({ request: { headers, socket } }: Call): string {
  const host = headers.host ?? socket.localAddress ?? 'localhost';
  return /:\d+$/.test(host) ? host : `${host}:${socket.localPort}`;
}

function ourselves(call: Call): JavaMap {
  const node = {
    name: NAME,
    version: call.services.settings.reportedVersion,
    roles: ['data', 'ingest', 'master'],
    http: { publish_address: ourAddress(call) },
    ingest: {},
  };
  return { _nodes: { total: 1, successful: 1, failed: 0 }, cluster_name: NAME, nodes: { [NAME]: node } };
}

async function nodeInfo(call: Call): Promise<Answer> {
  const value = (await askBackend(call)) ?? ourselves(call);
  const isSniffing = /\/http\/?$/.test(call.path);
  // A sniffing client would take several nodes at one address for several servers.
  if (isSniffing) return { value: { ...value, ...ourselves(call), cluster_name: value.cluster_name } };

  const all = entriesOf(value.nodes).map(([, node]) => mapAt(node));
  const listsProcessors = all.some((node) => isMap(node.ingest)) || /[/,]ingest\b/.test(call.path);
  const ours = listsProcessors ? await call.services.workers.run('processorNames', {}) : [];
  for (const node of all) {
    if (isMap(node.http)) node.http.publish_address = ourAddress(call);
    if (!listsProcessors) continue;
    const theirs = listAt(node, 'ingest', 'processors').map((processor) => textAt(processor, 'type') ?? '');
    node.ingest = { processors: [...new Set([...ours, ...theirs])].sort().map((type) => ({ type })) };
  }
  return { value };
}
