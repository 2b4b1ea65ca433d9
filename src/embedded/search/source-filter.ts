import { isMap, type Value } from '../../java/values.js';
import { entriesOf, objectIn, stringsOf } from '../../rest/bodies.js';
import { matchesWildcard } from '../../rest/wildcards.js';
import { RawJson } from '../raw-json.js';

/** Gives what a reply shows as `_source`. */
export type SourceFilter = (source: Buffer) => RawJson | Value | undefined;

/** A pattern that names an object covers all that is inside it. */
function covers(patterns: string[], path: string): boolean {
  return patterns.some((pattern) => matchesWildcard(pattern, path) || matchesWildcard(`${pattern}.*`, path));
}

function filterOf(includes: string[], excludes: string[]): SourceFilter {
  if (includes.length === 0 && excludes.length === 0) return (source) => new RawJson(source);

  function keep(value: Value, path: string): Value | undefined {
    if (path !== '' && covers(excludes, path)) return undefined;
    const isIncluded = includes.length === 0 || covers(includes, path);
    if (Array.isArray(value)) {
      const items = value.map((item) => keep(item, path)).filter((item) => item !== undefined);
      return isIncluded || items.length > 0 ? items : undefined;
    }
    if (!isMap(value)) return isIncluded ? value : undefined;
    const members = entriesOf(value)
      .map(([key, child]) => [key, keep(child, path === '' ? key : `${path}.${key}`)] as const)
      .filter(([, child]) => child !== undefined);
    return isIncluded || members.length > 0 ? Object.fromEntries(members) : undefined;
  }
  return (source) => keep(objectIn(source), '') ?? {};
}

/** From the `_source` parameters, or else the body's `_source`. */
export function readSourceFilter(query: URLSearchParams, inBody?: Value): SourceFilter {
  const given = query.get('_source') ?? inBody ?? true;
  if (given === false || given === 'false') return () => undefined;
  const named = typeof given === 'string' ? given.split(',') : given;
  const { includes, excludes } = isMap(named)
    ? { includes: named.includes ?? named.include, excludes: named.excludes ?? named.exclude }
    : { includes: given === true || given === 'true' || given === '' ? [] : named, excludes: [] };
  return filterOf(
    query.get('_source_includes')?.split(',') ?? stringsOf(includes),
    query.get('_source_excludes')?.split(',') ?? stringsOf(excludes),
  );
}
