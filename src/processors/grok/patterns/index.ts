import { applications } from './applications.js';
import { aws } from './aws.js';
import { bacula } from './bacula.js';
import { ciscoAsa } from './cisco-asa.js';
import { databases } from './databases.js';
import { dates } from './dates.js';
import { haproxy } from './haproxy.js';
import { juniper } from './juniper.js';
import { mailAndDns } from './mail-and-dns.js';
import { nagios } from './nagios.js';
import { netfilter } from './netfilter.js';
import { network } from './network.js';
import { chooseNames } from './notation.js';
import { syslog } from './syslog.js';
import { text } from './text.js';
import { webServers } from './web-servers.js';
import { zeek } from './zeek.js';

export type EcsCompatibility = 'disabled' | 'v1';

const TOPICS = [
  text,
  network,
  dates,
  syslog,
  webServers,
  haproxy,
  aws,
  applications,
  databases,
  mailAndDns,
  ciscoAsa,
  juniper,
  netfilter,
  zeek,
  nagios,
  bacula,
];

const banks = new Map<EcsCompatibility, ReadonlyMap<string, string>>();

/** Every name that Elasticsearch ships, with its definition. */
export function builtInPatterns(ecsCompatibility: EcsCompatibility): ReadonlyMap<string, string> {
  let bank = banks.get(ecsCompatibility);
  if (bank === undefined) {
    const ecs = ecsCompatibility === 'v1';
    const entries = TOPICS.flatMap(({ both, legacy, v1 }) => Object.entries({ ...both, ...(ecs ? v1 : legacy) }));
    bank = new Map(entries.map(([name, definition]) => [name, chooseNames(definition, ecs)]));
    banks.set(ecsCompatibility, bank);
  }
  return bank;
}
