import type { Route } from '../src/server/route.js';
import { BY_QUERY_ROUTES } from './by-query.js';
import { DOCUMENT_ROUTES } from './documents.js';
import { ENRICH_ROUTES } from './enrich.js';
import { GEOIP_ROUTES } from './geoip.js';
import { HISTORY_ROUTES } from './history.js';
import { NODE_ROUTES } from './nodes.js';
import { OPERATION_ROUTES } from './operations.js';
import { PIPELINE_ROUTES } from './pipelines.js';
import { PLAYGROUND_ROUTES } from './playground.js';
import { SCRIPT_ROUTES } from './scripts.js';
import { SIMULATE_ROUTES } from './simulate.js';
import { STATUS_ROUTES } from './status.js';
import { TASK_ROUTES } from './tasks.js';

export const ROUTES: readonly Route[] = [
  ...DOCUMENT_ROUTES,
  ...PIPELINE_ROUTES,
  ...SIMULATE_ROUTES,
  ...HISTORY_ROUTES,
  ...SCRIPT_ROUTES,
  ...ENRICH_ROUTES,
  ...GEOIP_ROUTES,
  ...BY_QUERY_ROUTES,
  ...TASK_ROUTES,
  ...NODE_ROUTES,
  ...OPERATION_ROUTES,
  ...STATUS_ROUTES,
  ...PLAYGROUND_ROUTES,
];
