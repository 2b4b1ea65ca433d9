import { illegalArgument, JavaException } from '../java/exception.js';
import type { JavaMap } from '../java/values.js';
import type { Index } from './catalog.js';

/** One of Elasticsearch's own exceptions, by its simple class name. */
export function refusal(status: number, className: string, reason: string, details?: JavaMap): JavaException {
  return new JavaException(`org.elasticsearch.${className}`, reason, { status, details });
}

export function needsCluster(what: string): JavaException {
  return illegalArgument(
    `the embedded store does not support ${what}; start Headrace with --backend URL to use a real cluster`,
  );
}

export function storeUnavailable(why: string): JavaException {
  return refusal(503, 'UnavailableShardsException', `the embedded store is unavailable: ${why}`);
}

export function invalidRequest(problem: string): JavaException {
  return refusal(400, 'ActionRequestValidationException', `Validation Failed: 1: ${problem};`);
}

export function indexNotFound(name: string, why = ''): JavaException {
  return refusal(404, 'IndexNotFoundException', `no such index [${name}]${why}`, {
    ...(why === '' && { 'resource.type': 'index_or_alias', 'resource.id': name }),
    index_uuid: '_na_',
    index: name,
  });
}

export function shardDetails(index: Index): JavaMap {
  return { index_uuid: index.uuid, shard: '0', index: index.name };
}
