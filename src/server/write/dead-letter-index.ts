/** A document of the dead-letter index. */
import type { Blame } from '../../threads/messages.js';

export interface Letter extends Blame {
  '@timestamp': string;
  /** Where it was bound when it arrived. */
  index: string;
  caller: string;
  error: { status: number; type: string | undefined; reason: string | undefined };
  /** The bulk action that sends it again. */
  action: string;
  /** As text, so that no mapping can refuse it a second time. */
  document?: string;
  /** In its place, when the bytes are not UTF-8. */
  document_base64?: string;
}

const keyword = { type: 'keyword', ignore_above: 1024 };

export const INDEX_DEFINITION = {
  // Whatever a catch-all template says.
  settings: { auto_expand_replicas: '0-1', default_pipeline: '_none', final_pipeline: '_none' },
  mappings: {
    dynamic: false,
    properties: {
      '@timestamp': { type: 'date' },
      index: keyword,
      caller: keyword,
      pipeline: keyword,
      processor: { properties: { type: keyword, tag: keyword } },
      error: { properties: { status: { type: 'integer' }, type: keyword, reason: { type: 'text' } } },
      document: { type: 'text' },
    },
  },
};
