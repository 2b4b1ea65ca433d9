/** What the `index.lifecycle.*` settings of a template or an index ask for. */
import type { Settings } from '../../../rest/settings.js';
import { NAMED_POLICY } from './ism.js';

const ISM = 'index.plugins.index_state_management';

export interface LifecycleSettings {
  /** Empty for "no policy", and `undefined` where the settings do not say. */
  policy: string | undefined;
  /** The same, in ISM's settings. */
  forIsm: Settings;
  shortfalls: string[];
}

export function readLifecycleSettings(settings: Settings, { isNewIndex = false } = {}): LifecycleSettings {
  const given = (name: string) => settings[`index.lifecycle.${name}`];
  // Under any of these, ILM may keep an index longer than the policy alone says.
  const unknown = [
    given('skip') === 'true' && 'skip',
    given('prefer_ilm') === 'false' && 'prefer_ilm',
    Number(given('origination_date')) > 0 && 'origination_date',
    given('parse_origination_date') === 'true' && 'parse_origination_date',
  ].filter((name) => name !== false);
  const named = given('name') === undefined ? undefined : String(given('name') ?? '');
  const policy = unknown.length > 0 ? '' : named;

  const forIsm: Settings = {};
  if (given('rollover_alias') !== undefined) forIsm[`${ISM}.rollover_alias`] = given('rollover_alias');
  if (policy !== undefined) forIsm[NAMED_POLICY] = policy;
  // No claim on its name may then take the place of what the index itself says.
  if (policy !== undefined && isNewIndex) forIsm[`${ISM}.auto_manage`] = 'false';
  const shortfalls = unknown.map(
    (name) => `OpenSearch has nothing like [index.lifecycle.${name}], so the indices get no policy and are kept`,
  );
  return { policy, forIsm, shortfalls };
}
