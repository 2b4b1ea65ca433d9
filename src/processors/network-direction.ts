import { defineProcessor } from '../engine/define-processor.js';
import type { IngestDocument } from '../engine/document.js';
import type { ProcessorContext } from '../engine/processor-context.js';
import { cannotCast } from '../java/collections/compare.js';
import { illegalArgument, JavaException, nullPointer } from '../java/exception.js';
import { notAnIp, parseIp } from '../java/net/ip-address.js';
import type { Value } from '../java/values.js';
import { readString, readValue } from './field-readers.js';
import { NETWORKS } from './network/networks.js';

export const networkDirection = defineProcessor({
  name: 'network_direction',
  summary: 'Tells whether traffic is `inbound`, `outbound`, `internal` or `external`, from its two addresses.',
  notes:
    'A network is a CIDR block, an address, or one of `private`, `public`, `loopback`, `unicast`, `global_unicast`, `link_local_unicast`, `multicast`, `link_local_multicast`, `interface_local_multicast` and `unspecified`.',
  options: {
    properties: {
      source_ip: { type: 'string', default: 'source.ip', description: 'The field with the source address.' },
      destination_ip: {
        type: 'string',
        default: 'destination.ip',
        description: 'The field with the destination address.',
      },
      target_field: { type: 'string', default: 'network.direction', description: 'Where the direction goes.' },
      internal_networks: {
        type: 'array',
        items: { type: 'string' },
        description: 'The networks that count as inside. They may hold templates.',
      },
      internal_networks_field: {
        type: 'string',
        description: 'A field that lists those networks, in place of `internal_networks`.',
      },
      ignore_missing: { type: 'boolean', default: true, description: 'Do nothing when one of the fields is missing.' },
    },
  },
  examples: [
    {
      title: 'From the internet to a private address',
      options: { internal_networks: ['private', '198.51.100.0/24'] },
      input: { source: { ip: '203.0.113.9' }, destination: { ip: '10.1.2.3' } },
      output: { source: { ip: '203.0.113.9' }, destination: { ip: '10.1.2.3' }, network: { direction: 'inbound' } },
    },
  ],
  compile(options, context) {
    const { internal_networks: listed, internal_networks_field: listField, ignore_missing: ignoreMissing } = options;
    if (listed === undefined && listField === undefined)
      throw context.refusal('internal_networks', 'or [internal_networks_field] must be specified');
    if (listed !== undefined && listField !== undefined) {
      throw context.refusal(
        'internal_networks',
        'and [internal_networks_field] cannot both be used in the same processor',
      );
    }
    const networksOf =
      listField === undefined
        ? renderedNetworks(listed ?? [], context)
        : networksInField(listField, ignoreMissing, context);
    const source = context.field(options.source_ip);
    const destination = context.field(options.destination_ip);
    const target = context.field(options.target_field);
    const whenIncomplete = () =>
      ignoreMissing ? undefined : illegalArgument('unable to calculate network direction from document');

    return (document) => {
      const networks = networksOf(document);
      if (!Array.isArray(networks)) return networks ?? whenIncomplete();
      const sourceIp = readString(source, document, ignoreMissing);
      if (typeof sourceIp !== 'string') return sourceIp ?? whenIncomplete();
      const destinationIp = readString(destination, document, ignoreMissing);
      if (typeof destinationIp !== 'string') return destinationIp ?? whenIncomplete();

      const fromInside = isInside(sourceIp, networks);
      if (fromInside instanceof JavaException) return fromInside;
      const toInside = isInside(destinationIp, networks);
      if (toInside instanceof JavaException) return toInside;
      if (fromInside) return target.set(document, toInside ? 'internal' : 'outbound');
      return target.set(document, toInside ? 'inbound' : 'external');
    };
  },
});

type NetworksReader = (document: IngestDocument) => Value[] | JavaException | null;

function renderedNetworks(networks: string[], context: ProcessorContext): NetworksReader {
  const templates = networks.map((network) => context.template(network));
  if (templates.every(({ constant }) => constant !== undefined)) return () => networks;
  return (document) => templates.map((template) => template.render(document));
}

function networksInField(path: string, ignoreMissing: boolean, context: ProcessorContext): NetworksReader {
  const field = context.field(path);
  return (document) => {
    const value = readValue(field, document, ignoreMissing);
    if (value === null || Array.isArray(value) || value instanceof JavaException) return value;
    return field.wrongType(value, 'java.util.ArrayList');
  };
}

function isInside(ip: string, networks: Value[]): boolean | JavaException {
  const address = parseIp(ip);
  for (const name of networks) {
    if (typeof name !== 'string') return name === null ? nullPointer(null) : cannotCast(name, 'java.lang.String');
    if (address === undefined) return notAnIp(ip);
    const contains = NETWORKS.get(name);
    if (contains instanceof JavaException) return contains;
    if (contains(address)) return true;
  }
  return false;
}
