import type * as Mmdb from 'mmdb-lib';
import { BoundedCache } from '../../java/bounded-cache.js';
import { illegalArgument } from '../../java/exception.js';
import { formatIp, type IpAddress } from '../../java/net/ip-address.js';
import { lazyLibrary } from '../../java/set-up.js';
import type { Hit } from './database-kind.js';

const REMEMBERED_ADDRESSES = 8192;
const REMEMBERED_VALUES = 32_768;

const mmdb = lazyLibrary<typeof Mmdb>('mmdb-lib');

/** One version of a `.mmdb` file. */
export class Database {
  private readonly reader: Mmdb.Reader<Mmdb.Response>;
  private readonly ipv4Hits = new BoundedCache(REMEMBERED_ADDRESSES, (address: number) => this.search(address));

  constructor(bytes: Uint8Array) {
    const { Reader } = mmdb();
    try {
      this.reader = new Reader(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), { cache: decodedValues() });
    } catch {
      throw illegalArgument('it is not a whole MaxMind DB file');
    }
  }

  /** Such as `GeoLite2-City`. */
  get type(): string {
    return this.reader.metadata.databaseType;
  }

  find(address: IpAddress): Hit | null {
    if (typeof address === 'number') return this.ipv4Hits.get(address);
    return this.reader.metadata.ipVersion === 4 ? null : this.search(address);
  }

  private search(address: IpAddress): Hit | null {
    const [record, prefixLength] = this.reader.getWithPrefixLength(formatIp(address));
    return record === null ? null : { address, prefixLength, record };
  }
}

/** Many addresses share a record, and many records a country, so this serves addresses that are new too. */
function decodedValues() {
  const values = new Map<string | number, unknown>();
  return {
    get: (offset: string | number) => values.get(offset),
    set(offset: string | number, value: unknown): void {
      if (values.size >= REMEMBERED_VALUES) values.clear();
      values.set(offset, value);
    },
  };
}
