/**
 * What the built-in patterns are written with. Where the two sets differ only in a field's name, a reference gives
 * both, as in `%{IP:src_ip|source.ip}`: the legacy name, then the ECS one. An empty name captures nothing.
 */

export type Definitions = Readonly<Record<string, string>>;

export interface Topic {
  readonly both?: Definitions;
  readonly legacy?: Definitions;
  readonly v1?: Definitions;
}

export const re = String.raw;

export const either = (...branches: string[]) => `(?:${branches.join('|')})`;
export const optional = (...parts: string[]) => `(?:${parts.join('')})?`;
export const joined = (...parts: string[]) => parts.join('');
export const spaced = (...parts: string[]) => parts.join(' ');
export const tabbed = (...parts: string[]) => parts.join(re`\t`);
export const reference = (name: string) => `%{${name}}`;

/** Many logs write a dash for no value, and then nothing is captured. */
export const dashOr = (part: string) => either('-', part);

/** References to one pattern, for each of the space-separated fields. */
export const each = (pattern: string, fields: string) => fields.split(' ').map((field) => `%{${pattern}:${field}}`);

/** `address/port` into the given fields. */
export const socket = (address: string, port: string) => `%{IP:${address}}/%{INT:${port}}`;

export function chooseNames(definition: string, ecs: boolean): string {
  return definition.replace(/%\{(\w+):([^|{}]*)\|([^{}]*)\}/g, (_whole, pattern, legacyName, ecsName) => {
    const name = ecs ? ecsName : legacyName;
    return reference(name === '' ? pattern : `${pattern}:${name}`);
  });
}
