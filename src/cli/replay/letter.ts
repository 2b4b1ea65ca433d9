import { parseJson } from '../../java/json-parse.js';
import { writeJson } from '../../java/json-write.js';
import type { JavaMap, Value } from '../../java/values.js';
import { mapAt, textAt } from '../../rest/json-access.js';
import { Problem } from '../problem.js';
import { printable } from '../terminal.js';

export interface Letter {
  /** In the dead-letter index. */
  place: { _index: string; _id: string };
  /** The bulk action that failed. */
  verb: string;
  keys: JavaMap;
  document: Buffer;
}

const NEW_LINE = Buffer.from('\n');

export function readLetter(hit: Value): Letter {
  const field = (name: string) => textAt(hit, '_source', name);
  const place = { _index: textAt(hit, '_index') ?? '', _id: textAt(hit, '_id') ?? '' };
  const [action, text] = [field('action') ?? '', field('document')];
  const document = text === undefined ? Buffer.from(field('document_base64') ?? '', 'base64') : Buffer.from(text);
  // Whoever can write to the index must not be able to slip in actions of their own.
  const verb = /^\{"(index|create|update)":[^\n]*$/.exec(action)?.[1];
  const keys = verb && keysIn(action, verb);
  if (!verb || !keys || document.includes(NEW_LINE))
    throw new Problem(`document [${printable(place._id)}] is not a dead letter`);
  return { place, verb, keys, document };
}

function keysIn(action: string, verb: string): JavaMap | undefined {
  try {
    return mapAt(parseJson(action), verb);
  } catch {
    return undefined;
  }
}

export function bulkLinesOf({ verb, keys, document }: Letter): Buffer {
  return Buffer.concat([Buffer.from(writeJson({ [verb]: keys })), NEW_LINE, document, NEW_LINE]);
}
