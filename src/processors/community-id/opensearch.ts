/** OpenSearch's community_id: the same hash, from other options, with stricter types and its own errors. */
import type { OptionSchema, Step } from '../../engine/define-processor.js';
import type { IngestDocument } from '../../engine/document.js';
import type { Field } from '../../engine/fields/field.js';
import {
  flowHash,
  ICMP,
  ICMP_COUNTERPARTS,
  ICMP_V6,
  ICMP_V6_COUNTERPARTS,
  type Ports,
  SCTP,
  TCP,
  UDP,
} from '../../engine/ingest-functions/community-id.js';
import type { ProcessorContext } from '../../engine/processor-context.js';
import { illegalArgument } from '../../java/exception.js';
import { type IpAddress, parseIp } from '../../java/net/ip-address.js';
import { isInt } from '../../java/numbers.js';

const fieldWith = (what: string) =>
  ({ type: 'string', origin: 'OpenSearch', description: `The field with ${what}.` }) as const satisfies OptionSchema;

export const OPENSEARCH_OPTIONS = {
  source_ip_field: fieldWith('the source address. Required in the OpenSearch form'),
  source_port_field: fieldWith('the source port'),
  destination_ip_field: fieldWith('the destination address. Required in the OpenSearch form'),
  destination_port_field: fieldWith('the destination port'),
  iana_protocol_number_field: fieldWith("the protocol's number"),
  protocol_field: fieldWith("the protocol's name, read when there is no number"),
  icmp_type_field: fieldWith('the ICMP type'),
  icmp_code_field: fieldWith('the ICMP code'),
};

type Role = keyof typeof OPENSEARCH_OPTIONS;
type Options = Record<Role | 'target_field', string | undefined> & {
  seed: number;
  ignore_missing: boolean | undefined;
};

const PROTOCOLS = new Map(Object.entries({ ICMP, TCP, UDP, SCTP, ICMP_V6, 'IPV6-ICMP': ICMP_V6 }));
const PROTOCOL_NUMBERS = [...PROTOCOLS.values()];
/** With the two replies that Elasticsearch leaves out. */
const COUNTERPARTS = new Map([
  [ICMP, { ...ICMP_COUNTERPARTS, 16: 15 } as typeof ICMP_COUNTERPARTS],
  [ICMP_V6, { ...ICMP_V6_COUNTERPARTS, 131: 130 }],
]);
/** OpenSearch's own limit, though its error says 65535. */
const MAX_PORT = 63335;

export function openSearchCommunityId(options: Options, context: ProcessorContext): Step {
  for (const option of ['source_ip_field', 'destination_ip_field'] as const) {
    if (options[option] === undefined) throw context.refusal(option, 'required property is missing');
  }
  const flow = new FlowReader(options, context);
  const target = context.field(options.target_field ?? 'community_id');

  return (document) => {
    const protocol = flow.protocol(document);
    if (protocol === undefined) return;
    const source = flow.address('source_ip_field', document);
    const destination = source === undefined ? undefined : flow.address('destination_ip_field', document);
    if (source === undefined || destination === undefined) return;
    if (typeof source !== typeof destination)
      return illegalArgument('source ip and destination ip must have same format');
    const ports = flow.ports(protocol, document);
    if (ports !== undefined) target.set(document, flowHash(source, destination, protocol, ports, options.seed));
  };
}

/** Each reader throws for a bad value, and gives `undefined` for a missing one that is to be ignored. */
class FlowReader {
  private readonly fields = new Map<Role, Field>();

  constructor(
    private readonly options: Options,
    context: ProcessorContext,
  ) {
    for (const role of Object.keys(OPENSEARCH_OPTIONS) as Role[]) {
      const path = options[role];
      if (path) this.fields.set(role, context.field(path));
    }
  }

  protocol(document: IngestDocument): number | undefined {
    const number = this.integer('iana_protocol_number_field', document);
    const name = this.text('protocol_field', document);
    if (number !== undefined) {
      if (PROTOCOL_NUMBERS.includes(number)) return number;
      throw illegalArgument(`unsupported iana protocol number [${number}]`);
    }
    if (name === undefined) {
      const { iana_protocol_number_field: numberPath = null, protocol_field: namePath = null } = this.options;
      return this.missing(
        `cannot resolve protocol by neither iana protocol number field [${numberPath}] nor protocol name field [${namePath}]`,
      );
    }
    const named = PROTOCOLS.get(name.toUpperCase());
    if (named === undefined) throw illegalArgument(`unsupported protocol [${name}]`);
    return named;
  }

  address(role: Role, document: IngestDocument): IpAddress | undefined {
    const path = this.options[role];
    if (!path) return this.missing('both source ip field path and destination ip field path cannot be null nor empty');
    const text = this.text(role, document);
    if (!text) return this.missing(`ip address in the field [${path}] is null or empty`);
    const address = parseIp(text);
    // An IPv4 address that is written as IPv6 stays so here.
    if (typeof address === 'number' && text.includes(':'))
      return [0, 0, 0, 0, 0, 0xffff, address >>> 16, address & 0xffff];
    if (address !== undefined) return address;
    throw illegalArgument(`ip address [${text}] in the field [${path}] is not a valid ipv4/ipv6 address`);
  }

  ports(protocol: number, document: IngestDocument): Ports | undefined {
    const counterparts = COUNTERPARTS.get(protocol);
    const source = counterparts ? this.icmp('type', document) : this.port('source_port_field', document);
    if (source === undefined) return undefined;
    const counterpart = counterparts?.[source];
    const destination =
      counterpart ?? (counterparts ? this.icmp('code', document) : this.port('destination_port_field', document));
    if (destination === undefined) return undefined;
    return { source, destination, isOneWay: counterparts !== undefined && counterpart === undefined };
  }

  private port(role: Role, document: IngestDocument): number | undefined {
    const path = this.options[role];
    const both = 'both source port and destination port';
    if (!path) return this.missing(`${both} field path cannot be null nor empty`);
    const port = this.integer(role, document);
    if (port === undefined) return this.missing(`${both} cannot be null, but port in the field path [${path}] is null`);
    if (port >= 0 && port <= MAX_PORT) return port;
    throw illegalArgument(`${both} must be between 0 and 65535, but port in the field path [${path}] is [${port}]`);
  }

  private icmp(part: 'type' | 'code', document: IngestDocument): number | undefined {
    const role = `icmp_${part}_field` as const;
    if (!this.options[role]) return this.missing(`icmp message ${part} field path cannot be null nor empty`);
    const number = this.integer(role, document);
    if (number === undefined) return this.missing(`icmp message ${part} cannot be null`);
    if (number >= 0 && number <= 255) return number;
    throw illegalArgument(`invalid icmp message ${part} [${number}]`);
  }

  private integer(role: Role, document: IngestDocument): number | undefined {
    const field = this.fields.get(role);
    const value = field?.get(document) ?? undefined;
    if (value === undefined || isInt(value)) return value;
    throw field?.wrongType(value, 'java.lang.Integer');
  }

  private text(role: Role, document: IngestDocument): string | undefined {
    const field = this.fields.get(role);
    const value = field?.get(document) ?? undefined;
    if (value === undefined || typeof value === 'string') return value;
    throw field?.wrongType(value, 'java.lang.String');
  }

  private missing(reason: string): undefined {
    if (!this.options.ignore_missing) throw illegalArgument(reason);
  }
}
