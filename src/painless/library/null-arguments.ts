/**
 * What Java says when a commonly used method is given a null, as a missing field is. The words come from the JDK's own
 * variables, and reach documents through `_ingest.on_failure_message`. Any other method fails without a message.
 */
import { evaluate, identifier, joinCode, js } from '../../engine/generate/code.js';
import { nullPointer } from '../../java/exception.js';
import type { Implementation, Signature } from '../classes.js';
import type { Type } from '../types/type.js';

const invoking = (method: string, variable: string) => `Cannot invoke "${method}" because "${variable}" is null`;
const reading = (variable: string) => `Cannot read field "value" because "${variable}" is null`;
const lengthOf = (variable: string) => invoking('String.length()', variable);
const asText = (variable: string) => invoking('java.lang.CharSequence.toString()', variable);
export const onCollection = (method: string, variable = 'c') => invoking(`java.util.Collection.${method}()`, variable);

export const NULL_REGEX_INPUT = invoking('java.lang.CharSequence.length()', 'this.wrapped');

const TEMPORAL_PARSERS =
  'Instant ZonedDateTime OffsetDateTime OffsetTime LocalDate LocalDateTime LocalTime Duration Period DateTimeFormatter'
    .split(' ')
    .map((className) => `${className}.parse`);

/** The methods, of any arity, and the message for each of their first parameters. */
const RULES: [methods: string[], ...messages: string[]][] = [
  [['String.contains'], asText('s')],
  [['String.replace'], asText('target'), asText('replacement')],
  [['String.startsWith'], lengthOf('prefix')],
  [['String.endsWith'], lengthOf('suffix')],
  [['String.indexOf'], invoking('String.coder()', 'str')],
  [['String.lastIndexOf'], reading('tgtStr')],
  [['String.concat'], invoking('String.isEmpty()', 'str')],
  [['String.compareTo'], reading('anotherString')],
  [['String.compareToIgnoreCase'], reading('s2')],
  [['StringBuilder.new'], invoking('java.lang.CharSequence.length()', 'seq')],
  [['StringTokenizer.new'], lengthOf('str')],
  [['Double.parseDouble', 'Float.parseFloat'], lengthOf('in')],
  [['Integer.decode', 'Long.decode', 'Short.decode', 'Byte.decode'], invoking('String.isEmpty()', 'nm')],
  [['Integer.compareTo'], reading('anotherInteger')],
  [['Long.compareTo'], reading('anotherLong')],
  [['BigDecimal.new'], invoking('String.toCharArray()', 'val')],
  [['BigInteger.new'], lengthOf('val')],
  [['ArrayList.new'], onCollection('toArray')],
  [['HashSet.new'], onCollection('size')],
  [['Collection.containsAll'], onCollection('iterator')],
  [['Collections.max', 'Collections.min'], onCollection('iterator', 'coll')],
  [['HashMap.new', 'LinkedHashMap.new', 'Map.putAll'], invoking('java.util.Map.size()', 'm')],
  [['Pattern.matcher', 'Pattern.split'], NULL_REGEX_INPUT],
  [['UUID.fromString'], lengthOf('name')],
  [['Base64.Decoder.decode'], invoking('String.getBytes(java.nio.charset.Charset)', 'src')],
  [['DateFormat.parse'], lengthOf('text')],
  [TEMPORAL_PARSERS, 'text'],
  [
    ['TemporalUnit.between'],
    invoking(
      'java.time.temporal.Temporal.until(java.time.temporal.Temporal, java.time.temporal.TemporalUnit)',
      'temporal1Inclusive',
    ),
    'temporal',
  ],
  [['DateTimeFormatter.ofPattern'], 'pattern'],
  [['DateTimeFormatter.format'], 'temporal'],
  [['ZoneId.of'], 'zoneId'],
  [['ZoneOffset.of'], 'offsetId'],
];

const MESSAGES = new Map(RULES.flatMap(([methods, ...messages]) => methods.map((method) => [method, messages])));

/** Puts the checks in front of a method. They are generated, so that V8 can inline each method on its own. */
export function refusingNulls(
  owner: Type,
  { name, parameters }: Signature,
  isStatic: boolean,
  run: Implementation,
): Implementation {
  const messages = MESSAGES.get(`${owner.simpleName}.${name}`);
  if (messages === undefined) return run;
  const names = parameters.map(() => identifier('argument'));
  const checks = messages
    .slice(0, names.length)
    .map((message, index) => js`if (${names[index]} === null) throw ${nullPointer}(${message});`);
  const all = joinCode(isStatic ? names : [js`self`, ...names], js`, `);
  return evaluate(js`(${all}) => { ${joinCode(checks)} return ${run}(${all}); }`);
}
