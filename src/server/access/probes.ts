/** Requests that change nothing, and that a cluster lets through only for those who hold a privilege. */
import { randomUUID } from 'node:crypto';

export interface Probe {
  method: string;
  path: string;
  body?: string;
  /** Tells the cluster's own yes from whatever a proxy in front of it may answer. */
  isAllowed(status: number, text: string): boolean;
}

const UNUSED_ID = `headrace-access-check-${randomUUID()}`;
const PIPELINE = `/_ingest/pipeline/${UNUSED_ID}`;
const SCRIPT = `/_scripts/${UNUSED_ID}`;

/** A cluster names the id in its JSON, in brackets or as a value. A proxy's page names it only as part of the path. */
const namesTheId = (wanted: number) => (status: number, text: string) =>
  status === wanted && text.startsWith('{') && new RegExp(`["[]_?${UNUSED_ID}["\\]]`).test(text);

export const PROBES = {
  getPipeline: { method: 'GET', path: PIPELINE, isAllowed: (status, text) => status === 404 && text.trim() === '{}' },
  /** No processor has this name, so nothing is stored. */
  putPipeline: {
    method: 'PUT',
    path: PIPELINE,
    body: `{"processors":[{"${UNUSED_ID}":{}}]}`,
    isAllowed: namesTheId(400),
  },
  deletePipeline: {
    method: 'DELETE',
    path: PIPELINE,
    // A cluster that has never held a pipeline acknowledges any deletion.
    isAllowed: (status, text) => namesTheId(404)(status, text) || (status === 200 && text === '{"acknowledged":true}'),
  },
  simulatePipeline: { method: 'POST', path: `${PIPELINE}/_simulate`, body: '{"docs":[]}', isAllowed: namesTheId(400) },
  getScript: { method: 'GET', path: SCRIPT, isAllowed: namesTheId(404) },
  /** No language has this name, so nothing is stored. */
  putScript: {
    method: 'PUT',
    path: SCRIPT,
    body: `{"script":{"lang":"${UNUSED_ID}","source":"1"}}`,
    isAllowed: namesTheId(400),
  },
  deleteScript: { method: 'DELETE', path: SCRIPT, isAllowed: namesTheId(404) },
  getStatistics: {
    method: 'GET',
    path: '/_nodes/_local/stats/ingest?filter_path=_nodes',
    isAllowed: (status, text) => status === 200 && text.startsWith('{"_nodes":'),
  },
  /** No index can have this name, so the item fails. The request itself passes for one who may write anywhere. */
  writeNowhere: {
    method: 'POST',
    path: '/_bulk',
    body: `{"create":{"_index":"_${UNUSED_ID}","pipeline":"_none"}}\n{}\n`,
    isAllowed: (status, text) => status === 200 && text.startsWith('{') && text.includes('"items":'),
  },
} satisfies Record<string, Probe>;
