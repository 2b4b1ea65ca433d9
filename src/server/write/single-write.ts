/** A write of one document, which goes the way of a bulk of one. */
import { wholeNumber } from '../../java/json-reader.js';
import { writeJson } from '../../java/json-write.js';
import type { JavaMap } from '../../java/values.js';
import type { Operation } from '../../rest/action-line.js';
import { jsonReply } from '../../rest/bodies.js';
import { ErrorReply } from '../../rest/connection.js';
import { mapAt } from '../../rest/json-access.js';
import type { Call } from '../call.js';
import type { Answer } from '../route.js';
import { mergeReply, outcomeOf } from './bulk-reply.js';
import type { Write } from './writer.js';

/** Parameters of a single write that a bulk takes in the action line. */
const NUMBERS_OF_ACTION = ['version', 'if_seq_no', 'if_primary_term', 'retry_on_conflict'];
const KEYS_OF_ACTION = ['routing', 'version_type', ...NUMBERS_OF_ACTION];

export async function writeOf(call: Call): Promise<Omit<Write, 'parameters'>> {
  const { registryIndex, deadLetter } = call.services.settings;
  return {
    chunks: await call.chunks(),
    cameCompressed: /gzip|deflate/i.test(call.request.headers['content-encoding'] ?? ''),
    caller: call.caller,
    sender: call.sender,
    shippingOnly: call.isLimitedAccount ? { reservedIndices: [registryIndex, deadLetter ?? []].flat() } : undefined,
    requireRight: () => call.require('ingest'),
  };
}

export function documentPath(index: unknown, id: unknown): string {
  // By way of bytes, since a pipeline may leave half a character in an id, which cannot be escaped.
  const escaped = (name: unknown) => encodeURIComponent(Buffer.from(String(name)).toString());
  return `/${escaped(index)}/_doc/${escaped(id)}`;
}

/** The action line's keys, and the parameters that are left for the bulk. */
export function addressOf(call: Call): { keys: JavaMap; parameters: URLSearchParams } {
  const keys: JavaMap = { _index: call.params.index, _id: call.params.id };
  const parameters = new URLSearchParams(call.query);
  for (const name of KEYS_OF_ACTION) {
    const value = call.parameter(name);
    keys[name] = NUMBERS_OF_ACTION.includes(name) && value && /^-?\d{1,19}$/.test(value) ? wholeNumber(value) : value;
  }
  for (const name of [...KEYS_OF_ACTION, 'op_type', 'lang']) parameters.delete(name);
  return { keys, parameters };
}

export async function writeOne(call: Call, operation: Operation): Promise<Answer> {
  const { keys, parameters } = addressOf(call);
  const single = { action: writeJson({ [operation]: keys }), isYaml: call.isYaml };
  return answerFor(await outcomeOfOne(call, { single, parameters }));
}

export async function outcomeOfOne(call: Call, write: Partial<Write> & Pick<Write, 'parameters'>): Promise<JavaMap> {
  const connection = await call.connect();
  const written = await call.services.writer.write(connection, { ...(await writeOf(call)), ...write });
  return outcomeOf(mergeReply(written).items[0]);
}

export function answerFor({ status, error, ...value }: JavaMap): Answer {
  if (error !== undefined) {
    const rootCause = { ...mapAt(error), caused_by: undefined };
    throw new ErrorReply(jsonReply(Number(status), { error: { root_cause: [rootCause], ...mapAt(error) }, status }));
  }
  const location = status === 201 ? documentPath(value._index, value._id) : undefined;
  return { status: Number(status), headers: { location }, value };
}
