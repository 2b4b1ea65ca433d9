const keyword = { type: 'keyword', ignore_above: 1024 };

/** The settings and mappings of the dead-letter index. A worker writes its documents: see `Letter`. */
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
