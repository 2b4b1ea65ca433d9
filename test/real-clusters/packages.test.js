import { describe } from 'node:test';
import { testInstalling } from '../packages/installing.js';
import { CLUSTER_URLS } from '../support/server.js';

describe('packages', { concurrency: true }, () => {
  for (const backend of CLUSTER_URLS) describe(`in ${backend}`, { concurrency: 1 }, () => void testInstalling(backend));
});
