/** Words, numbers, quoted text and log levels. */
import { either, re, type Topic } from './notation.js';

const quotedBy = (quote: string) => re`${quote}[^\\${quote}]*(?:\\.[^\\${quote}]*)*${quote}`;

/** Each spelling in lower case, with a capital, or in capitals throughout. */
function levels(info: string): string {
  const spellings = [
    'alert',
    'trace',
    'debug',
    'notice',
    info,
    'warn?(?:ing)?',
    'err?(?:or)?',
    'crit?(?:ical)?',
    'fatal',
    'severe',
    'emerg(?:ency)?',
  ];
  return either(
    ...spellings.flatMap((word) => [`[${word[0].toUpperCase()}${word[0]}]${word.slice(1)}`, word.toUpperCase()]),
  );
}

export const text: Topic = {
  both: {
    WORD: re`\b\w+\b`,
    NOTSPACE: re`\S+`,
    SPACE: re`\s*`,
    DATA: '.*?',
    GREEDYDATA: '.*',
    QUOTEDSTRING: re`(?<!\\)${either(...['"', "'", '`'].map(quotedBy))}`,
    QS: '%{QUOTEDSTRING}',

    INT: re`[-+]?\d+`,
    POSINT: re`\b[1-9]\d*\b`,
    NONNEGINT: re`\b\d+\b`,
    BASE10NUM: re`(?<![-+.\d])[-+]?(?>\d+(?:\.\d+)?|\.\d+)`,
    NUMBER: '%{BASE10NUM}',
    BASE16NUM: re`(?<!\h)[-+]?(?:0x)?\h+`,
    BASE16FLOAT: re`\b(?<![.\h])[-+]?(?:0x)?(?:\h+(?:\.\h*)?|\.\h+)\b`,

    UUID: re`\h{8}(?:-\h{4}){3}-\h{12}`,
    USERNAME: re`[-.\w]+`,
    USER: '%{USERNAME}',
  },
  legacy: { LOGLEVEL: levels('info') },
  v1: { LOGLEVEL: levels('info?(?:rmation)?') },
};
