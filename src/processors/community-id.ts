import { defineProcessor } from '../engine/define-processor.js';
import { communityId as hashOf, INCOMPLETE_FLOW } from '../engine/ingest-functions/community-id.js';
import { illegalArgument, JavaException } from '../java/exception.js';
import { OPENSEARCH_OPTIONS, openSearchCommunityId } from './community-id/opensearch.js';
import { readString, readValue } from './field-readers.js';

const ELASTICSEARCH_OPTIONS = {
  source_ip: { type: 'string', default: 'source.ip', description: 'The field with the source address.' },
  source_port: { type: 'string', default: 'source.port', description: 'The field with the source port.' },
  destination_ip: {
    type: 'string',
    default: 'destination.ip',
    description: 'The field with the destination address.',
  },
  destination_port: {
    type: 'string',
    default: 'destination.port',
    description: 'The field with the destination port.',
  },
  iana_number: {
    type: 'string',
    default: 'network.iana_number',
    description: "The field with the protocol's number.",
  },
  transport: {
    type: 'string',
    default: 'network.transport',
    description: "The field with the protocol's name, read when there is no number.",
  },
  icmp_type: { type: 'string', default: 'icmp.type', description: 'The field with the ICMP type.' },
  icmp_code: { type: 'string', default: 'icmp.code', description: 'The field with the ICMP code.' },
} as const;

export const communityId = defineProcessor({
  name: 'community_id',
  summary: 'Computes the Community ID of a network flow, which is the same in both directions and in every tool.',
  notes:
    "With any of the options that OpenSearch spells `…_field`, it is OpenSearch's processor: no field has a default, ports and numbers must be integers and not text, only ICMP, ICMPv6, TCP, UDP and SCTP are known, and a port above 63335 fails.",
  options: {
    properties: {
      ...ELASTICSEARCH_OPTIONS,
      ...OPENSEARCH_OPTIONS,
      target_field: {
        type: 'string',
        description: 'Where the ID goes: by default `network.community_id`, and `community_id` in the OpenSearch form.',
      },
      seed: {
        type: 'integer',
        default: 0,
        description: 'From 0 to 65535. It tells apart networks that use the same addresses.',
      },
      ignore_missing: {
        type: 'boolean',
        description:
          'Do nothing when an address or the protocol is missing. By default true, and false in the OpenSearch form.',
      },
    },
  },
  examples: [
    {
      title: 'A TCP flow',
      options: {},
      input: {
        source: { ip: '128.232.110.120', port: 34855 },
        destination: { ip: '66.35.250.204', port: 80 },
        network: { transport: 'tcp' },
      },
      output: {
        source: { ip: '128.232.110.120', port: 34855 },
        destination: { ip: '66.35.250.204', port: 80 },
        network: { transport: 'tcp', community_id: '1:LQU9qZlK+B5F3KDmev6m5PMibrg=' },
      },
    },
  ],
  compile(options, context) {
    const { seed, ignore_missing: ignoreMissing = true } = options;
    if (seed < 0 || seed > 0xffff) throw context.refusal('seed', 'must be a value between 0 and 65535');
    if (Object.keys(OPENSEARCH_OPTIONS).some((name) => name in options)) {
      const mixedIn = Object.entries(ELASTICSEARCH_OPTIONS).find(
        ([name, option]) => Reflect.get(options, name) !== option.default,
      );
      if (mixedIn === undefined) return openSearchCommunityId(options, context);
      throw context.refusal(mixedIn[0], "cannot be used with OpenSearch's options, such as [source_ip_field]");
    }
    const sourceIpField = context.field(options.source_ip);
    const sourcePort = context.field(options.source_port);
    const destinationIpField = context.field(options.destination_ip);
    const destinationPort = context.field(options.destination_port);
    const ianaNumber = context.field(options.iana_number);
    const transport = context.field(options.transport);
    const icmpType = context.field(options.icmp_type);
    const icmpCode = context.field(options.icmp_code);
    const target = context.field(options.target_field ?? 'network.community_id');

    return (document) => {
      const sourceIp = readString(sourceIpField, document, ignoreMissing);
      if (sourceIp instanceof JavaException) return sourceIp;
      const destinationIp = readString(destinationIpField, document, ignoreMissing);
      if (destinationIp instanceof JavaException) return destinationIp;
      const flow = {
        sourceIp,
        destinationIp,
        ianaNumber: ianaNumber.get(document) ?? null,
        transport: readValue(transport, document, ignoreMissing),
        sourcePort: readValue(sourcePort, document, ignoreMissing),
        destinationPort: readValue(destinationPort, document, ignoreMissing),
        icmpType: icmpType.get(document) ?? null,
        icmpCode: icmpCode.get(document) ?? null,
      };
      const id = hashOf(flow, seed);
      if (typeof id === 'string') return target.set(document, id);
      return id ?? (ignoreMissing ? undefined : illegalArgument(INCOMPLETE_FLOW));
    };
  },
});
