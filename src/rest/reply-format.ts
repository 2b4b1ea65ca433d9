/** `filter_path` and `pretty`. */

import { writeJson } from '../java/json-write.js';
import { keysOf, putKey } from '../java/maps.js';
import { isMap, type JavaMap, type Value } from '../java/values.js';
import { matchesWildcard } from './wildcards.js';

export interface ReplyFormat {
  pretty: boolean;
  /** The paths of `filter_path`. One that starts with `-` leaves out instead of keeping. */
  filters: string[];
}

type Path = readonly string[];

export function formatReply(reply: unknown, { pretty, filters }: ReplyFormat): string {
  const shown = filterReply(reply as Value, filters);
  if (!pretty) return writeJson(shown);
  // As Elasticsearch lays it out. No string holds a line break, so these match only outside of strings.
  return `${writeJson(shown, 2)}\n`.replace(/(\n *"(?:[^"\\]|\\.)*"):/g, '$1 :').replace(/([[{])([\]}],?\n)/g, '$1 $2');
}

export function filterReply(reply: Value, filters: readonly string[]): Value {
  const excluded = filters.filter((path) => path.startsWith('-')).map((path) => splitPath(path.slice(1)));
  const included = filters.filter((path) => !path.startsWith('-')).map(splitPath);
  const rest = excluded.length === 0 ? reply : (select(reply, new Paths(excluded), false) ?? {});
  return included.length === 0 ? rest : (select(rest, new Paths(included), true) ?? {});
}

function splitPath(path: string): Path {
  return path.split(/(?<!\\)\./).map((part) => part.replaceAll('\\.', '.'));
}

/** What is left of the paths at some place in a reply. The items of a list share it, so each key is matched once. */
class Paths {
  readonly isEmpty: boolean;
  readonly haveArrived: boolean;
  private readonly byKey = new Map<string, Paths>();

  constructor(private readonly paths: Path[]) {
    this.isEmpty = paths.length === 0;
    this.haveArrived = paths.some((path) => path.length === 0);
  }

  below(key: string): Paths {
    let below = this.byKey.get(key);
    if (below === undefined) {
      below = new Paths(this.paths.flatMap((path) => pathsBelow(path, key)));
      this.byKey.set(key, below);
    }
    return below;
  }
}

/** Keeps what the paths lead to, or all else. `undefined` when nothing is left. */
function select(value: Value, paths: Paths, keepsMatches: boolean): Value | undefined {
  if (paths.haveArrived) return keepsMatches ? value : undefined;
  if (!paths.isEmpty && Array.isArray(value)) {
    const items = value.map((item) => select(item, paths, keepsMatches)).filter((item) => item !== undefined);
    return keepsMatches && items.length === 0 ? undefined : items;
  }
  if (paths.isEmpty || !isMap(value)) return keepsMatches ? undefined : value;
  let kept: JavaMap | undefined = keepsMatches ? undefined : {};
  for (const key of keysOf(value)) {
    const member = select(value[key] ?? null, paths.below(key), keepsMatches);
    if (member === undefined) continue;
    kept ??= {};
    putKey(kept, key, member);
  }
  return kept;
}

/** What is left of a path once it has entered `key`. `**` stands for any number of keys. */
function pathsBelow(path: Path, key: string): Path[] {
  const [first, ...rest] = path;
  if (first !== '**') return matchesWildcard(first, key) ? [rest] : [];
  if (rest.length === 0) return [rest];
  return rest[0] === '**' ? pathsBelow(rest, key) : [path, ...pathsBelow(rest, key)];
}
