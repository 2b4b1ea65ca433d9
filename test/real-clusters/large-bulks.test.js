import { describe } from 'node:test';
import { testLargeBulks } from '../server/large-bulks.js';
import { CLUSTER_URLS } from '../support/server.js';

for (const backend of CLUSTER_URLS) describe(`large bulks into ${backend}`, () => testLargeBulks(backend));
