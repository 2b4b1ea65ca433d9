import { withoutQuery } from '../../rest/routes.js';
import type { Handler, Routes } from './handler.js';

/** OpenSearch refuses these on a data stream. They change nothing there, where no stream is hidden or closed. */
const UNKNOWN_PARAMETERS = ['expand_wildcards', 'include_defaults', 'master_timeout', 'timeout', 'verbose'];

const withoutUnknownParameters: Handler = async (_facade, { caller, request }) => {
  const path = withoutQuery(request.path);
  const query = new URLSearchParams(request.path.slice(path.length));
  // For a deletion, `none`, `closed` or `hidden` alone would spare what OpenSearch deletes, so it may refuse those.
  const narrows = !/\b(?:all|open)\b/.test(query.get('expand_wildcards') ?? 'open');
  if (request.method === 'DELETE' && narrows) return caller.passOn(request);
  for (const name of UNKNOWN_PARAMETERS) query.delete(name);
  return caller.passOn({ ...request, path: query.size > 0 ? `${path}?${query}` : path });
};

export const dataStreamRoutes: Routes = [
  ['GET', '/_data_stream', withoutUnknownParameters],
  ['GET PUT DELETE', '/_data_stream/{name}', withoutUnknownParameters],
  ['GET', '/_data_stream/{name}/_stats', withoutUnknownParameters],
];
