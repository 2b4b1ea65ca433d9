import { matchesWildcard } from '../../rest/wildcards.js';
import type { ValueKind } from '../setting-kinds.js';

type Choice = 'always' | 'never';

/** Gives what the operator has chosen for a pipeline, if anything. */
export type TakeoverRules = (id: string) => Choice | undefined;

/** As in `never:*,always:nginx-*`. The last rule that fits an id counts. */
export const takeoverRules: ValueKind<TakeoverRules> = {
  placeholder: 'RULES',
  parse(written) {
    const rules = written.split(',').map((rule) => {
      const [, choice, pattern] = /^\s*(always|never):\s*(\S.*?)\s*$/.exec(rule) ?? [];
      if (choice === undefined) throw new Error('expected rules such as never:audit-*,always:nginx');
      return { choice: choice as Choice, pattern };
    });
    return (id) => rules.findLast(({ pattern }) => matchesWildcard(pattern, id))?.choice;
  },
};
