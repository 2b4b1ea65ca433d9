/** The names that programs give to log levels. */
import type { JavaMap } from '../../java/values.js';

/** What grok's LOGLEVEL knows, in lower case, with a capital, or in capitals. */
const USUAL = 'TRACE DEBUG INFO NOTICE WARN WARNING ERR ERROR CRIT CRITICAL ALERT FATAL SEVERE EMERG EMERGENCY'.split(
  ' ',
);

/** A log that shows one name of a family may use the others later. */
const FAMILIES = [
  'FINEST FINER FINE CONFIG',
  'TRC DBG VRB INF WRN FTL CRT',
  'TRCE DBUG FAIL',
  'TRAC DEBU ERRO FATA PANI',
  'VERBOSE INFORMATION INFORMATIONAL',
  'LOG DETAIL HINT STATEMENT CONTEXT QUERY LOCATION PANIC',
  'NOTE SYSTEM',
  'SUCCESS FAILURE DPANIC SILLY AUDIT DEPRECATED',
].map((family) => family.split(' '));

const capitalised = (name: string) => name[0] + name.slice(1).toLowerCase();
const spellingsOf = (name: string) => [name, capitalised(name), name.toLowerCase()];
const NAMES = [...USUAL, ...FAMILIES.flat()];

export const LEVEL = `(?:(?:Fatal|Parse) error(?=:)|${NAMES.flatMap(spellingsOf).join('|')})\\d?(?![A-Za-z\\d_])`;
/** Prose seldom holds one of these by chance. */
export const CAPITAL_LEVEL = `(?:${NAMES.join('|')})(?![A-Za-z\\d_])`;
export const LETTER_LEVEL = '[VDIWEFTCANO]';
/** Redis marks its levels with signs. */
export const SIGN_LEVELS = { '.': 'debug', '-': 'verbose', '*': 'notice', '#': 'warning' };
export const SYSLOG_SEVERITIES = 'emergency alert critical error warning notice informational debug'.split(' ');
/** Those of pino and Bunyan. */
const TENS = { 10: 'trace', 20: 'debug', 30: 'info', 40: 'warn', 50: 'error', 60: 'fatal' };

/** The names that these levels, and their relatives, need besides LOGLEVEL. */
export function unusualLevels(seen: readonly string[]): string[] {
  const unusual = [...new Set(seen)].filter((level) => !USUAL.includes(level.toUpperCase()));
  const relatives = unusual.flatMap((level) => {
    const spelling = spellingsOf(level.toUpperCase()).indexOf(level);
    const family = FAMILIES.find((names) => names.includes(level.toUpperCase()));
    return family?.map((name) => spellingsOf(name)[spelling] ?? level) ?? level;
  });
  return [...new Set(relatives)];
}

/** The processor that names levels which are written as signs or numbers, if these are. */
export function levelNaming(seen: readonly string[]): JavaMap[] {
  const tables: JavaMap[] = [SIGN_LEVELS, TENS, Object.fromEntries(SYSLOG_SEVERITIES.entries())];
  const table = tables.find((names) => seen.length > 0 && seen.every((level) => Object.hasOwn(names, level)));
  return table === undefined ? [] : [{ lookup: { field: 'log.level', table, ignore_missing: true } }];
}
