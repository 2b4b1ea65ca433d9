import type { ProcessorContext } from '../../engine/processor-context.js';
import { JavaException, parseException } from '../../java/exception.js';
import { notAnIp, parseIp } from '../../java/net/ip-address.js';
import type { JavaMap } from '../../java/values.js';
import { chosenProperties } from '../chosen-properties.js';
import { watchContent } from '../watched-content.js';
import { Database } from './database.js';
import { ipinfoKind, isIpinfo } from './ipinfo.js';
import { maxmindKind } from './maxmind.js';

export interface LocatorOptions {
  database_file: string;
  properties: string[] | undefined;
}

/** Gives null when the database has none of the properties for that address. */
export type Locator = (ip: string) => JavaMap | null | JavaException;

/** Follows the file: `undefined` while it is missing, and the failure while it does not suit the options. */
export function watchLocator(
  options: LocatorOptions,
  context: ProcessorContext,
): () => Locator | JavaException | undefined {
  const name = options.database_file;
  const file = watchContent(context.resources, {
    folder: 'geoip',
    name,
    reading: 'database',
    parse: (bytes) => new Database(bytes),
  });
  let last: { database: Database; locator: Locator | JavaException } | undefined;
  return () => {
    const database = file.current();
    if (!(database instanceof Database))
      return database && unusable(`file [${name}] cannot be read: ${database.message}`);
    if (last?.database !== database) last = { database, locator: locatorFor(database, options, context.type) };
    return last.locator;
  };
}

function unusable(reason: string): JavaException {
  return parseException(`[database_file] ${reason}`, { details: { property_name: 'database_file' } });
}

function locatorFor(database: Database, options: LocatorOptions, processor: string): Locator | JavaException {
  const { type } = database;
  const kind = isIpinfo(type) ? processor === 'ip_location' && ipinfoKind(type) : maxmindKind(type);
  if (!kind) return unusable(`Unsupported database type [${type}] for file [${options.database_file}]`);
  const names = chosenProperties(options.properties ?? kind.defaults, Object.keys(kind.properties));
  if (names instanceof JavaException) return names;
  const readers = names.map((name) => kind.properties[name]);

  return (ip) => {
    const address = parseIp(ip);
    if (address === undefined) return notAnIp(ip);
    const hit = database.find(address);
    if (hit === null) return null;
    let found: JavaMap | null = null;
    for (let index = 0; index < names.length; index++) {
      const value = readers[index](hit.record, hit);
      if (value === undefined) continue;
      found ??= {};
      found[names[index]] = value;
    }
    return found;
  };
}
