import type { Settings } from '../../../rest/settings.js';
import { matchesWildcard } from '../../../rest/wildcards.js';
import type { Translation } from './translation.js';

const UNKNOWN_SETTINGS = [
  'index.lifecycle.*',
  'index.mode',
  'index.routing_path',
  'index.time_series.*',
  'index.look_ahead_time',
  'index.look_back_time',
  'index.mapping.dimension_fields.limit',
  'index.mapping.source.mode',
  'index.mapping.synthetic_source_keep',
  'index.mapping.total_fields.ignore_dynamic_beyond_limit',
  'index.routing.allocation.include._tier_preference',
];

export function translateSettings(settings: Settings, translation: Translation) {
  const unknown = Object.keys(settings).filter((key) => UNKNOWN_SETTINGS.some((known) => matchesWildcard(known, key)));
  return translation.without(settings, unknown);
}
