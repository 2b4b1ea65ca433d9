import type { Processor } from '../../engine/processor.js';

/** What tells a processor from others of its type: its tag, or else the field or pipeline that it works on. */
export function subjectOf({ tag, options }: Processor): string {
  return tag ?? [options.field ?? options.name ?? []].flat().join(', ');
}
