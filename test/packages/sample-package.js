/** A small package of our own, as a folder or a zip. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { crc32, deflateRawSync } from 'node:zlib';
import { temporaryFolder } from '../support/server.js';

const VISITS = 'data_stream/visits';

/** From paths to texts. Every document that it parses gets its version in `door.version`. */
export function samplePackage(name, version, changes = {}) {
  const files = {
    'manifest.yml': `format_version: 3.0.0\nname: ${name}\ntitle: Doors\nversion: ${version}\ntype: integration\n`,
    'kibana/dashboard/overview.json': '{}',
    'elasticsearch/transform/latest/transform.yml': '{}',
    'elasticsearch/transform/latest/manifest.yml': '{}',
    [`${VISITS}/manifest.yml`]: `
title: Visits
type: logs
streams:
  - input: logfile
    vars:
      - { name: paths, default: [/var/log/doors.log*] }
`,
    [`${VISITS}/agent/stream/stream.yml.hbs`]: `
paths:
{{#each paths as |path i|}}
  - {{path}}
{{/each}}
multiline: { pattern: '^\\S', negate: true, match: after }
`,
    [`${VISITS}/fields/fields.yml`]: `
- { name: '@timestamp', type: date }
- name: door
  type: group
  fields:
    - { name: number, type: short }
    - { name: open, type: boolean, ignore_malformed: true }
    - { name: version, type: keyword }
    - { name: counts, type: object, object_type: double, object_type_mapping_type: '*' }
- { name: 'labels.*', type: keyword, object_type_mapping_type: '*', subobjects: false }
- { name: source.ip, external: ecs }
`,
    [`${VISITS}/routing_rules.yml`]: `
- source_dataset: ${name}.visits
  rules:
    - { target_dataset: ${name}.alarms, if: "ctx.door.number == '0'", namespace: [default] }
`,
    [`${VISITS}/elasticsearch/ingest_pipeline/default.yml`]: `
processors:
  - dissect: { field: message, pattern: '%{source.ip} %{door.number}' }
  - pipeline:
      name: '{{ IngestPipeline "stamp" }}'
`,
    [`${VISITS}/elasticsearch/ingest_pipeline/stamp.yml`]: `processors: [set: { field: door.version, value: ${version} }]`,
    'data_stream/alarms/manifest.yml': 'title: Alarms\ntype: logs\n',
    ...changes,
  };
  return Object.fromEntries(Object.entries(files).filter(([, text]) => text !== undefined));
}

export function asFolder(files) {
  const folder = temporaryFolder();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

function littleEndian(...fields) {
  return Buffer.concat(
    fields.map(([width, value]) => {
      const bytes = Buffer.alloc(width);
      bytes.writeUIntLE(value, 0, width);
      return bytes;
    }),
  );
}

/** A file may be `{ text, size, checksum, mode }`, to give it a wrong header. */
export function asZip(files, top = 'package/') {
  const [entries, directory] = [[], []];
  let offset = 0;
  for (const [path, file] of Object.entries(files)) {
    const { text = file, size = Buffer.byteLength(text), checksum = crc32(text), mode = 0o100644 } = file;
    const [name, packed] = [Buffer.from(top + path), deflateRawSync(text)];
    const sizes = littleEndian([4, checksum], [4, packed.length], [4, size], [2, name.length], [2, 0]);
    const header = Buffer.concat([littleEndian([2, 20], [2, 0], [2, 8], [4, 0]), sizes]);
    const place = littleEndian([6, 0], [2, 0], [2, mode], [4, offset]);
    entries.push(Buffer.concat([littleEndian([4, 0x04034b50]), header, name, packed]));
    directory.push(Buffer.concat([littleEndian([4, 0x02014b50], [2, 0x0314]), header, place, name]));
    offset += entries.at(-1).length;
  }
  const listed = Buffer.concat(directory);
  const count = [2, entries.length];
  const end = littleEndian([4, 0x06054b50], [4, 0], count, count, [4, listed.length], [4, offset], [2, 0]);
  return Buffer.concat([...entries, listed, end]);
}
