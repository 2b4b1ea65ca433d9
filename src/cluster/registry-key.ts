/**
 * Signs the documents of the registry index. Shippers often have the right to add documents to any index, this one
 * included. They cannot read the key, which lies in the index too, so they cannot make an entry that counts.
 */
import { createHash, createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import type { JavaMap, Value } from '../java/values.js';
import { stringsOf } from '../rest/bodies.js';
import { textAt, valueAt } from '../rest/json-access.js';

const SECRET_BYTES = 32;

const digestOf = (entry: string) => createHash('sha256').update(entry).digest('base64url');

export class RegistryKey {
  private constructor(
    private readonly secret: string,
    /** Digests of the entries that were there before the key, as the first release did not sign. */
    private readonly inherited: ReadonlySet<string>,
  ) {}

  static inheriting(entries: string[]): RegistryKey {
    return new RegistryKey(randomBytes(SECRET_BYTES).toString('hex'), new Set(entries.map(digestOf)));
  }

  static from(source: Value | undefined): RegistryKey | undefined {
    const secret = textAt(source, 'secret');
    if (secret?.length !== 2 * SECRET_BYTES) return undefined;
    return new RegistryKey(secret, new Set(stringsOf(valueAt(source, 'inherited'))));
  }

  /** It has no `revision`, so the first release passes over it. */
  get source(): JavaMap {
    return { secret: this.secret, inherited: [...this.inherited] };
  }

  equals(other: RegistryKey | undefined): boolean {
    return JSON.stringify(this.source) === JSON.stringify(other?.source);
  }

  sign(entry: string): string {
    return createHmac('sha256', this.secret).update(entry).digest('base64url');
  }

  vouchesFor(entry: string, signature: string | undefined): boolean {
    if (signature === undefined) return this.inherited.has(digestOf(entry));
    const [given, right] = [Buffer.from(signature), Buffer.from(this.sign(entry))];
    return given.length === right.length && timingSafeEqual(given, right);
  }
}
