/** A rule file in the format of uap-core. */

import type * as Yaml from 'yaml';
import { parseException } from '../../java/exception.js';
import { Pattern } from '../../java/regex/pattern.js';
import { lazyLibrary } from '../../java/set-up.js';
import { isMap } from '../../java/values.js';

export type Subject = 'browser' | 'system' | 'device';

export interface Rule {
  readonly subject: Subject;
  readonly pattern: Pattern;
  /** What stands in for groups 1 to 5: the name, and the parts of the version. */
  readonly replacements: readonly (string | undefined)[];
}

export interface Product {
  readonly name: string;
  readonly version: string | undefined;
}

const yaml = lazyLibrary<typeof Yaml>('yaml');

const SECTIONS: readonly { subject: Subject; key: string; replaced: string[] }[] = [
  { subject: 'browser', key: 'user_agent_parsers', replaced: ['family', 'v1', 'v2', 'v3', 'v4'] },
  { subject: 'system', key: 'os_parsers', replaced: ['os', 'os_v1', 'os_v2', 'os_v3', 'os_v4'] },
  { subject: 'device', key: 'device_parsers', replaced: ['device'] },
];

export function parseRules(text: string): Rule[] {
  // Under the failsafe schema every value stays text, so a version `1.0` keeps its zero.
  return rulesIn(yaml().parse(text, { schema: 'failsafe', logLevel: 'error' }));
}

export function rulesIn(file: unknown): Rule[] {
  const rules = SECTIONS.flatMap(({ subject, key, replaced }) =>
    entriesOf((isMap(file) ? file[key] : undefined) ?? [], key).map((entry) => ({
      subject,
      pattern: new Pattern(entry.regex, entry.regex_flag === 'i' ? Pattern.CASE_INSENSITIVE : 0),
      replacements: replaced.map((part) => narrowed(entry[`${part}_replacement`])),
    })),
  );
  if (rules.length === 0) throw parseException('not a valid regular expression file');
  return rules;
}

/** Cut from a file with one wide character, it takes two bytes a character, and so would each document's JSON. */
function narrowed(text: string | undefined): string | undefined {
  return text && Buffer.from(text).toString();
}

function entriesOf(section: unknown, key: string): Record<string, string>[] {
  const isRule = (entry: unknown) =>
    isMap(entry) && 'regex' in entry && Object.values(entry).every((value) => typeof value === 'string');
  if (Array.isArray(section) && section.every(isRule)) return section;
  throw parseException(
    `malformed regular expression file, [${key}] should be a list of rules that each have a [regex]`,
  );
}

/** As in Elasticsearch, only the first `$1` of a name is filled in, and nothing is trimmed. */
export function applyRule({ pattern, replacements }: Rule, agent: string): Product | undefined {
  const program = pattern.program('find');
  const match = program.exec(agent, 0);
  if (match === null) return undefined;
  const group = (number: number): string | undefined => match[program.numbers[number]];

  const first = group(1);
  const name = first === undefined ? replacements[0] : (replacements[0]?.replace('$1', () => first) ?? first);
  let version: string | undefined;
  for (let number = 2; number <= 5; number++) {
    const part = replacements[number - 1] ?? group(number);
    if (!part) break;
    version = version === undefined ? part : `${version}.${part}`;
  }
  return name === undefined ? undefined : { name, version };
}
