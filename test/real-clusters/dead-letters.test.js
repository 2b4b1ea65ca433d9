import { describe } from 'node:test';
import { testDeadLetters } from '../server/dead-letters.js';
import { CLUSTER_URLS } from '../support/server.js';

for (const backend of CLUSTER_URLS) describe(`dead letters in ${backend}`, () => testDeadLetters(backend));
