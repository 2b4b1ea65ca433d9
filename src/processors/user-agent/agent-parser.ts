import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { BoundedCache } from '../../java/bounded-cache.js';
import { Pattern } from '../../java/regex/pattern.js';
import { PatternSieve } from './pattern-sieve.js';
import { applyRule, type Product, type Rule, rulesIn, type Subject } from './rules.js';
import { SHORTEST_REACH, safeReachOf } from './safe-reach.js';

export type Agent = Record<Subject, Product | undefined>;

const REMEMBERED_AGENTS = 4096;
const LONGEST_REMEMBERED = 512;

export class AgentParser {
  private readonly sieve: PatternSieve;
  private readonly recent = new BoundedCache(REMEMBERED_AGENTS, (text: string) => this.applyRules(text));

  /** `reachOf` tells how much of a long text a rule may read. */
  constructor(
    private readonly rules: readonly Rule[],
    private readonly reachOf?: (rule: Rule) => number,
  ) {
    this.sieve = new PatternSieve(rules.map(({ pattern }) => pattern.parsed.tree));
  }

  parse(text: string): Agent {
    return text.length > LONGEST_REMEMBERED ? this.applyRules(text) : this.recent.get(text);
  }

  /** For each subject, the first rule that matches decides. */
  private applyRules(text: string): Agent {
    const agent: Agent = { browser: undefined, system: undefined, device: undefined };
    const ruledOut = this.sieve.sift(text);
    for (let index = 0; index < ruledOut.length; index++) {
      if (ruledOut[index] !== 0) continue;
      const rule = this.rules[index];
      const reach = text.length > SHORTEST_REACH ? this.reachOf?.(rule) : undefined;
      agent[rule.subject] ??= applyRule(rule, reach === undefined ? text : text.slice(0, reach));
    }
    return agent;
  }
}

/** Elasticsearch adds these to uap-core's rules, which would name them after the link in their text. */
const AI_AGENTS =
  'ChatGPT-User|OAI-SearchBot|Claude-(?:User|Web)|Perplexity-User|MistralAI-User|meta-external(?:agent|fetcher)|cohere-ai';

let builtIn: AgentParser | undefined;

export function builtInParser(): AgentParser {
  if (builtIn !== undefined) return builtIn;
  // The build makes it from the package of that name.
  const ruleFile = JSON.parse(gunzipSync(readFileSync(new URL('./uap-core.json.gz', import.meta.url))).toString());
  const pattern = Pattern.compile(`(${AI_AGENTS})/(\\d+)(?:\\.(\\d+))?`);
  builtIn = new AgentParser([{ subject: 'browser', pattern, replacements: [] }, ...rulesIn(ruleFile)], safeReachOf);
  return builtIn;
}
