import { posix } from 'node:path';
import { EcsVersion } from '@elastic/ecs';
import { isMap, type JavaMap, type Value } from '../../java/values.js';
import { PackageError } from '../package-error.js';
import type { DataStream, Package } from '../read/package.js';
import type { Warn } from './asset.js';
import { ecsField } from './ecs.js';
import type { Field } from './field.js';

/** The types that a package may choose in place of ECS's. */
const NARROWER_TYPES = ['keyword as constant_keyword', 'object as group', 'object as nested'];

/** Every field of a data stream under its full path, a group before its members. */
export async function readFields({ files }: Package, { folder }: DataStream, warn: Warn): Promise<Field[]> {
  const fields: Field[] = [];
  const collect = (entries: Value | undefined, prefix: string, file: string) => {
    if (entries === undefined || entries === null) return;
    if (!Array.isArray(entries)) throw new PackageError(`${file}: fields are written as a list`);
    for (const entry of entries) {
      if (!isMap(entry) || !entry.name) throw new PackageError(`${file}: a field has no [name]`);
      const name = prefix + entry.name;
      const field = entry.external === undefined ? entry : withEcs(name, entry);
      if (field === undefined) warn(`ECS ${EcsVersion} has no [${name}], so it is mapped by its first value`);
      const type = field?.type ?? (entry.fields ? 'group' : 'keyword');
      const isEmptyGroup = type === 'group' && !entry.fields;
      if (field !== undefined && !isEmptyGroup) fields.push({ ...field, name, type: String(type) });
      collect(entry.fields, `${name}.`, file);
    }
  };
  for (const file of files.definitionsIn(posix.join(folder, 'fields'))) collect(await files.value(file), '', file);
  return fields;
}

/** Only a package's source has `external` fields. In a built one they are filled in, as here. */
function withEcs(path: string, own: JavaMap): JavaMap | undefined {
  const imported = ecsField(path);
  if (imported === undefined) return own.type === undefined ? undefined : own;
  const type = NARROWER_TYPES.includes(`${imported.type} as ${own.type}`) ? own.type : imported.type;
  return { ...imported, ...own, type };
}
