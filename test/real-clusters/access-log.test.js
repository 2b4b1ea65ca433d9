import { test } from 'node:test';
import { checkAccessLogArrives } from '../support/access-log.js';
import { CLUSTER_URLS } from '../support/server.js';

for (const backend of CLUSTER_URLS) {
  test(`an access log arrives whole and searchable in ${backend}`, (t) => checkAccessLogArrives(t, { backend }));
}
