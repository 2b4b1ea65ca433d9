import { randomBytes } from 'node:crypto';

const bytes = randomBytes(15);
let counter = 0;

/** Twenty characters, like Elasticsearch's. The time comes first, so that new ids land on the same pages of the file. */
export function newId(): string {
  counter = (counter + 1) % 2 ** 24;
  bytes.writeUIntBE(Date.now(), 0, 6);
  bytes.writeUIntBE(counter, 6, 3);
  return bytes.toString('base64url');
}
