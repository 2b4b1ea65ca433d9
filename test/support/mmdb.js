/** Writes a small database in the MaxMind DB format: https://maxmind.github.io/MaxMind-DB/ */
import { parseCidr } from '#src/java/net/ip-address.js';

const METADATA_MARKER = Buffer.from('\xab\xcd\xefMaxMind.com', 'latin1');
const [STRING, DOUBLE, UINT32, MAP, ARRAY, BOOLEAN] = [2, 3, 6, 7, 11, 14];

/** `records` maps CIDR blocks, which must not overlap, to what the database knows of them. */
export function mmdb(type, records) {
  const nodes = [[]];
  let data = Buffer.alloc(0);
  for (const [block, record] of Object.entries(records)) {
    const bits = prefixBits(block);
    let node = nodes[0];
    for (const bit of bits.slice(0, -1)) {
      node[bit] ??= { node: nodes.push([]) - 1 };
      node = nodes[node[bit].node];
    }
    node[bits.at(-1)] = { offset: data.length };
    data = Buffer.concat([data, encode(record)]);
  }
  const tree = Buffer.alloc(nodes.length * 6);
  const pointerTo = (target) =>
    target === undefined ? nodes.length : (target.node ?? nodes.length + 16 + target.offset);
  nodes.forEach(([left, right], index) => {
    tree.writeUIntBE(pointerTo(left), index * 6, 3);
    tree.writeUIntBE(pointerTo(right), index * 6 + 3, 3);
  });
  const metadata = {
    database_type: type,
    node_count: nodes.length,
    record_size: 24,
    ip_version: 6,
    build_epoch: 0,
    binary_format_major_version: 2,
  };
  return Buffer.concat([tree, Buffer.alloc(16), data, METADATA_MARKER, encode(metadata)]);
}

function prefixBits(block) {
  const { first } = parseCidr(block);
  const length = Number(block.split('/')[1]);
  if (typeof first === 'number')
    return (first >>> 0)
      .toString(2)
      .padStart(128, '0')
      .slice(0, 96 + length);
  return first
    .map((group) => group.toString(2).padStart(16, '0'))
    .join('')
    .slice(0, length);
}

function encode(value) {
  if (typeof value === 'boolean') return field(BOOLEAN, Number(value));
  if (typeof value === 'string') return field(STRING, Buffer.byteLength(value), Buffer.from(value));
  if (Array.isArray(value)) return field(ARRAY, value.length, ...value.map(encode));
  if (typeof value === 'object')
    return field(MAP, Object.keys(value).length, ...Object.entries(value).flat().map(encode));
  const bytes = Buffer.alloc(8);
  if (Number.isInteger(value)) return field(UINT32, bytes.writeUInt32BE(value), bytes.subarray(0, 4));
  return field(DOUBLE, bytes.writeDoubleBE(value), bytes);
}

function field(type, size, ...payload) {
  const control = type > MAP ? [Math.min(size, 29), type - MAP] : [(type << 5) | Math.min(size, 29)];
  return Buffer.concat([Buffer.from(size < 29 ? control : [...control, size - 29]), ...payload]);
}
