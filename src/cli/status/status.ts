/** `headrace status`. */
import {
  asPercentage,
  HOLDER_WORDS,
  type PipelineStatus,
  RUNS_WORDS,
  type Status,
} from '../../workbench/status-types.js';
import { ClusterClient, type ClusterOptions, type Reply, Unanswered } from '../cluster-client.js';
import { Problem } from '../problem.js';
import { bold, counted, dim, green, indent, numeral, printable, red, warning, yellow } from '../terminal.js';
import type { Forecast } from './forecast.js';

export interface StatusOptions extends ClusterOptions {
  geoip?: string;
  json?: boolean;
}

export async function status(url: string, options: StatusOptions): Promise<boolean> {
  const client = new ClusterClient(url, options);
  const get = async (path: string): Promise<Reply> => {
    const reply = await client.request('GET', path);
    if (reply instanceof Unanswered) throw new Problem(reply.reason);
    return reply;
  };
  try {
    if ((await get('/_headrace/live')).json()?.live === true) {
      const reply = await get('/_headrace/status');
      if (reply.status !== 200) throw new Problem(reply.describe());
      const found: Status = JSON.parse(reply.text);
      console.log(options.json ? JSON.stringify(found, null, 2) : describeServer(found));
    } else {
      const forecast = await (await import('./forecast.js')).forecastFor(client, options.geoip);
      console.log(options.json ? JSON.stringify(forecast, null, 2) : describeForecast(forecast));
    }
    return true;
  } finally {
    await client.close();
  }
}

function describeServer({ documents: { here, cluster, share_here: share }, pipelines, notices }: Status): string {
  const headline =
    share === null
      ? bold('No document with a pipeline has come through yet.')
      : `${bold(`${asPercentage(share)} of documents run here`)}: ${numeral(here)} here, ${numeral(cluster)} on the cluster.`;
  const warnings = notices.map(({ text }) => warning(printable(text)));
  const busiestFirst = pipelines.toSorted((a, b) => totalOf(b) - totalOf(a));
  return [headline, warnings.join('\n'), busiestFirst.map(describePipeline).join('\n')].filter(Boolean).join('\n\n');
}

const totalOf = ({ documents }: PipelineStatus) => documents.here + documents.cluster;
const COLOURS = { here: green, unproven: dim, cluster: yellow };

function describePipeline(pipeline: PipelineStatus): string {
  const { id, holder, runs, why, documents, samples_compared: samples, last_difference: difference } = pipeline;
  const counts = `${numeral(documents.here)} here, ${numeral(documents.cluster)} on the cluster, ${numeral(samples)} compared`;
  const lines = [`held by ${HOLDER_WORDS[holder]}; ${printable(why)}`];
  if (totalOf(pipeline) + samples > 0) lines.push(dim(counts));
  if (difference !== undefined) {
    const shown = (json: string | undefined) => (json === undefined ? '(absent)' : printable(json));
    const describe = ({ field, here, cluster }: (typeof difference.fields)[number]) =>
      `  ${printable(field)}${difference.values_hidden ? '' : `: ${shown(here)} here, ${shown(cluster)} on the cluster`}`;
    lines.push(red(`last difference, at ${difference.time}:`), ...difference.fields.map(describe));
  }
  return `${COLOURS[runs](RUNS_WORDS[runs].padEnd(16))}${bold(printable(id))}\n${indent(lines.join('\n'), 16)}`;
}

function describeForecast({ documents, pipelines }: Forecast): string {
  if (pipelines.length === 0) return 'This is a cluster without Headrace, and it has no pipelines.';
  const moving = pipelines.filter(({ would_move: moves }) => moves);
  const share =
    documents.share_moving === null
      ? 'It does not tell of any documents that they have run on.'
      : `Those have run on ${bold(asPercentage(documents.share_moving))} of the ${counted(documents.total, 'document')} since its nodes started.`;
  const lines = pipelines
    .toSorted((a, b) => b.documents - a.documents)
    .map(({ id, would_move: moves, why, documents: count }) => {
      const head = `${moves ? green('moves  ') : yellow('stays  ')}${printable(id)}`;
      return [head, count > 0 && dim(`  ${counted(count, 'document')}`), !moves && `\n       ${printable(why)}`];
    })
    .map((parts) => parts.filter(Boolean).join(''));
  return [
    `This is a cluster without Headrace. ${bold(`${moving.length} of its ${counted(pipelines.length, 'pipeline')} would move`)}. ${share}`,
    lines.join('\n'),
    dim('Each moves once a first sample of its documents gives the same result on both sides.'),
  ].join('\n\n');
}
