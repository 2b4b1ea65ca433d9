/** The classes that Elasticsearch itself adds to Painless. */

import { dumpJsonText, parseJsonText } from '../../../engine/ingest-functions/json-text.js';
import { OpaqueObject } from '../../../java/collections/collection.js';
import { notNull } from '../../../java/collections/errors.js';
import { ENCODED_KEY } from '../../../java/collections/map-kinds.js';
import { exceptionOf } from '../../../java/exception.js';
import { writeJson } from '../../../java/json-write.js';
import {
  formatIp,
  type IpAddress,
  type IpRange,
  isInRange,
  notAnIp,
  parseCidr,
  parseIp,
} from '../../../java/net/ip-address.js';
import { doubleToString } from '../../../java/number-text.js';
import { boxDouble } from '../../../java/numbers.js';
import { classNameOf, stringOf } from '../../../java/objects.js';
import { JavaObject, type Value } from '../../../java/values.js';
import { defineClass } from '../define-class.js';
import { alike, orThrow } from '../members.js';

const ipOf = (text: string) => orThrow(parseIp(text) ?? notAnIp(text));

class Cidr extends OpaqueObject {
  constructor(readonly range: IpRange) {
    super();
  }

  get className(): string {
    return 'org.elasticsearch.painless.api.CIDR';
  }
}

class ScriptIpAddress extends JavaObject {
  constructor(readonly address: IpAddress) {
    super();
  }

  get className(): string {
    return 'org.elasticsearch.script.field.IPAddress';
  }

  override toDocumentValue(): Value {
    return this.toString();
  }

  toString(): string {
    return formatIp(this.address);
  }
}

class GeoPoint extends JavaObject {
  constructor(
    readonly lat = 0,
    readonly lon = 0,
  ) {
    super();
  }

  get className(): string {
    return 'org.elasticsearch.common.geo.GeoPoint';
  }

  override equals(other: Value): boolean {
    return other instanceof GeoPoint && Object.is(other.lat, this.lat) && Object.is(other.lon, this.lon);
  }

  override toDocumentValue(): Value {
    return { lat: boxDouble(this.lat), lon: boxDouble(this.lon) };
  }

  toString(): string {
    return `${doubleToString(this.lat)}, ${doubleToString(this.lon)}`;
  }
}

/** Jackson's layout: a member or item on each line, and a space in empty brackets. */
function prettyJson(compact: string): string {
  let depth = 0;
  const newLine = () => `\n${'  '.repeat(depth)}`;
  return compact.replace(/"(?:[^"\\]|\\.)*"|\{\}|\[\]|[{}[\],:]/g, (token) => {
    if (token.startsWith('"')) return token;
    if (token.length === 2) return `${token[0]} ${token[1]}`;
    if (token === ':') return ' : ';
    if (token !== ',') depth += '{['.includes(token) ? 1 : -1;
    return '}]'.includes(token) ? newLine() + token : token + newLine();
  });
}

function dump(value: Value, pretty = false): string {
  const json = dumpJsonText(value);
  // The ordinary writer refuses a map key that is no string.
  if (json.includes(ENCODED_KEY)) writeJson(value);
  return pretty ? prettyJson(json) : json;
}

const explainError = exceptionOf('org.elasticsearch.painless.PainlessExplainError');

function explain(value: Value): never {
  const className = value === null ? undefined : classNameOf(value);
  const details = {
    painless_class: className?.replaceAll('$', '.'),
    to_string: value === null ? null : stringOf(value),
    java_class: className,
  };
  throw explainError(null, { details });
}

export const ELASTICSEARCH_CLASSES = [
  defineClass({
    name: 'org.elasticsearch.painless.api.CIDR',
    members: {
      'new(String)': (text: string) => new Cidr(orThrow(parseCidr(text))),
      'boolean contains(String)': (self: Cidr, text: string | null) =>
        text ? isInRange(ipOf(text), self.range) : false,
    },
  }),
  defineClass({
    name: 'org.elasticsearch.painless.api.Json',
    members: {
      ...alike(['static String dump(def)', 'static String dump(def, boolean)'], dump),
      'static def load(String)': (text: string) =>
        orThrow(parseJsonText(notNull(text), { allowDuplicateKeys: false, strict: false })),
    },
  }),
  defineClass({ name: 'org.elasticsearch.painless.api.Debug', members: { 'static void explain(Object)': explain } }),
  defineClass({
    name: 'org.elasticsearch.script.field.IPAddress',
    members: {
      'new(String)': (text: string) => new ScriptIpAddress(ipOf(text)),
      'boolean isV4()': (self: ScriptIpAddress) => typeof self.address === 'number',
      'boolean isV6()': (self: ScriptIpAddress) => typeof self.address !== 'number',
    },
  }),
  defineClass({
    name: 'org.elasticsearch.common.geo.GeoPoint',
    members: {
      ...alike(['new()', 'new(double, double)'], (lat?: number, lon?: number) => new GeoPoint(lat, lon)),
      'double getLat()': (self: GeoPoint) => self.lat,
      'double getLon()': (self: GeoPoint) => self.lon,
    },
  }),
];
