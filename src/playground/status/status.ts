/** The status page: where each pipeline runs, and why. */
import {
  asPercentage,
  HOLDER_WORDS,
  type PipelineStatus,
  RUNS_WORDS,
  type Status,
} from '../../workbench/status-types.js';
import { onSignIn, report, request } from '../api.js';
import { byId, element, fill, notify, plural } from '../dom.js';
import { recall } from '../storage.js';

const REFRESH_MILLIS = 5000;
const MAX_ROWS = 300;
const TONES = { here: 'good', unproven: 'muted', cluster: 'warning' };

const filter = byId<HTMLInputElement>('filter');
let latest = '';

const numeral = (count: number) => count.toLocaleString('en-US');
const totalOf = ({ documents }: PipelineStatus) => documents.here + documents.cluster;
const needsAttention = ({ holder, last_difference }: PipelineStatus) =>
  Number(holder === 'conflict' || last_difference !== undefined);

function showHeadline({ here, cluster, share_here: share }: Status['documents']): void {
  if (share === null) {
    fill(byId('headline'), element('p', 'muted', 'No document with a pipeline has come through this instance yet.'));
    return;
  }
  fill(
    byId('headline'),
    element('p', '', element('strong', '', asPercentage(share)), ' of documents run here'),
    Object.assign(element('progress', ''), { value: share, ariaLabel: 'Share of documents that run here' }),
    element('p', 'muted', `${numeral(here)} here and ${numeral(cluster)} on the cluster, since this instance started.`),
  );
}

function showPipelines(all: PipelineStatus[]): void {
  const wanted = filter.value.trim().toLowerCase();
  const fitting = all
    .filter(({ id, why }) => `${id} ${why}`.toLowerCase().includes(wanted))
    .sort((a, b) => needsAttention(b) - needsAttention(a) || totalOf(b) - totalOf(a));
  const counts = Object.entries(RUNS_WORDS).map(([runs, words]) => {
    return `${numeral(all.filter((pipeline) => pipeline.runs === runs).length)} ${words}`;
  });
  byId('summary').textContent = counts.join(' · ');
  const hidden = fitting.length - MAX_ROWS;
  const note =
    (fitting.length === 0 && (all.length === 0 ? 'There are no pipelines yet.' : 'No pipeline fits the filter.')) ||
    (hidden > 0 && `The filter finds the other ${plural(hidden, 'pipeline')}.`);
  fill(byId('pipelines'), ...fitting.slice(0, MAX_ROWS).flatMap(rowsOf), note && wideRow('muted', note));
}

function rowsOf({ id, holder, runs, why, documents, samples_compared, last_difference }: PipelineStatus) {
  const row = element(
    'tr',
    '',
    Object.assign(element('th', 'code', id), { scope: 'row' }),
    element('td', holder === 'conflict' ? 'whole bad' : 'whole', HOLDER_WORDS[holder]),
    element('td', `whole ${TONES[runs]}`, RUNS_WORDS[runs]),
    element('td', '', why),
    ...[documents.here, documents.cluster, samples_compared].map((count) => element('td', 'count', numeral(count))),
  );
  return last_difference === undefined ? [row] : [row, wideRow('difference', differenceTable(last_difference))];
}

function wideRow(className: string, content: Node | string): HTMLElement {
  return element('tr', className, Object.assign(element('td', '', content), { colSpan: 7 }));
}

function differenceTable({ time, fields, values_hidden }: NonNullable<PipelineStatus['last_difference']>) {
  const value = (json: string | undefined) =>
    json === undefined ? element('td', 'muted', values_hidden ? 'hidden' : 'absent') : element('td', 'code', json);
  const hint = values_hidden && '. Its values are shown to those who may manage pipelines';
  return element(
    'table',
    '',
    element('caption', 'bad', `Last difference, ${new Date(time).toLocaleString()}`, hint),
    element(
      'thead',
      '',
      element('tr', '', ...['Field', 'Here', 'On the cluster'].map((name) => element('th', '', name))),
    ),
    element(
      'tbody',
      '',
      ...fields.map(({ field, here, cluster }) =>
        element('tr', '', element('td', 'code', field), value(here), value(cluster)),
      ),
    ),
  );
}

function show(): void {
  if (latest === '') return;
  const { documents, pipelines, notices }: Status = JSON.parse(latest);
  showHeadline(documents);
  fill(byId('notices'), ...notices.map(({ text }) => element('li', '', text)));
  showPipelines(pipelines);
}

async function refresh(): Promise<void> {
  const text = await request('GET', '_headrace/status');
  notify('');
  // Drawing it again would take away what the reader has selected.
  if (text === latest || getSelection()?.isCollapsed === false) return;
  latest = text;
  show();
}

async function keepFresh(): Promise<void> {
  if (!document.hidden || latest === '') await refresh().catch(report);
  setTimeout(keepFresh, REFRESH_MILLIS);
}

document.documentElement.style.colorScheme = recall('theme') ?? '';
filter.oninput = show;
onSignIn(() => refresh().catch(report));
await keepFresh();
