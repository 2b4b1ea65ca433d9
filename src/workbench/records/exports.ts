/** Finds the documents in JSON that came from a cluster or was meant for one: a `_bulk` body, or a `_search` reply. */
import { JavaException } from '../../java/exception.js';
import { parseJson } from '../../java/json-parse.js';
import { writeJson } from '../../java/json-write.js';
import { keysOf } from '../../java/maps.js';
import { caught } from '../../java/time/errors.js';
import { isMap, type JavaMap, type Value } from '../../java/values.js';
import { readLocatedJson } from '../../registry/located-value.js';
import type { Emit, Line } from './assemblers.js';

const STARTS_AS_ACTION = /^\s*\{\s*"(?:index|create|update|delete)"\s*:\s*\{/;
const ACTION_KEY =
  /^(?:_(?:index|id|type)|_?(?:routing|version|version_type)|pipeline|if_seq_no|if_primary_term|retry_on_conflict|require_alias|require_data_stream|dynamic_templates)$/;
const REPLY_KEY = /^(?:took|timed_out|terminated_early|_shards|_scroll_id|pit_id|_clusters|hits|aggregations)$/;

interface Action {
  line: number;
  name: string;
  target: JavaMap;
}

/** The first object decides what the file is. Anything else passes through as it is. */
export class ExportReader {
  private kind: 'bulk' | 'search' | 'documents' | undefined;
  /** The action whose document comes next. */
  private action: Action | undefined;

  constructor(private readonly emit: Emit) {}

  readonly add = (line: number, text: Line): void => {
    this.kind ??= actionIn(line, text) ? 'bulk' : hitsIn(text) ? 'search' : 'documents';
    if (this.kind === 'bulk') this.addBulkLine(line, text);
    else if (this.kind === 'search') this.addReply(line, text);
    else this.emit(line, text);
  };

  finish(): void {
    if (this.action !== undefined) this.emit(this.action.line, '', { fault: 'no document follows this _bulk action' });
  }

  private addBulkLine(line: number, text: Line): void {
    const { action } = this;
    if (action === undefined) {
      const next = actionIn(line, text);
      if (next === undefined) this.emit(line, text, { fault: 'this is a _bulk file, but no action line stands here' });
      else if (next.name === 'delete') this.emit(line, text, { fault: 'a [delete] action holds no document' });
      else this.action = next;
      return;
    }
    this.action = undefined;
    const { _index, _id, routing, _routing = routing } = action.target;
    const fault = action.name === 'update' ? 'an [update] action holds a change, not a whole document' : undefined;
    this.emit(line, text, { fault, metadata: { _index, _id, _routing } });
  }

  private addReply(firstLine: number, text: Line): void {
    const hits = hitsIn(text);
    if (text === undefined || hits === undefined) {
      this.emit(firstLine, text);
      return;
    }
    const { offsetOf } = readLocatedJson(text);
    let [line, counted] = [firstLine, 0];
    for (const [index, hit] of hits.entries()) {
      const offset = offsetOf(['hits', 'hits', index]);
      line += text.slice(counted, offset).split('\n').length - 1;
      counted = offset;
      const fault = isMap(hit) && isMap(hit._source) ? undefined : 'this search hit has no [_source]';
      this.emit(line, writeJson(hit), { fault });
    }
  }
}

/** `undefined` for text that is no JSON object. */
export function objectIn(text: string): JavaMap | undefined {
  const value = /^\s*\{/.test(text) ? caught(() => parseJson(text)) : undefined;
  return value instanceof JavaException || !isMap(value) ? undefined : value;
}

function actionIn(line: number, text = ''): Action | undefined {
  const object = (STARTS_AS_ACTION.test(text) && objectIn(text)) || {};
  const [name, ...others] = keysOf(object);
  const target = object[name];
  const isAction = others.length === 0 && isMap(target) && keysOf(target).every((key) => ACTION_KEY.test(key));
  return isAction ? { line, name, target } : undefined;
}

function hitsIn(text = ''): Value[] | undefined {
  const reply = (text.includes('"hits"') && objectIn(text)) || {};
  const hits = isMap(reply.hits) ? reply.hits.hits : undefined;
  const isReply = reply._shards !== undefined || keysOf(reply).every((key) => REPLY_KEY.test(key));
  return isReply && Array.isArray(hits) ? hits : undefined;
}
