/** The kinds of value that settings take. */
import { readFileSync, statSync } from 'node:fs';

export interface ValueKind<Value> {
  /** None for a flag that takes no value. */
  placeholder?: string;
  /** Throws an Error that says what was expected. */
  parse(text: string): Value;
}

function expected(what: string): never {
  throw new Error(`expected ${what}`);
}

export const text = (placeholder: string, pattern = /./, what = 'a value'): ValueKind<string> => ({
  placeholder,
  parse: (written) => (pattern.test(written) ? written : expected(what)),
});

export const count = (least: number, most: number): ValueKind<number> => ({
  placeholder: 'N',
  parse(written) {
    const value = /^\d+$/.test(written) ? Number(written) : Number.NaN;
    return value >= least && value <= most ? value : expected(`a whole number from ${least} to ${most}`);
  },
});

export const choice = <const Choice extends string>(...choices: Choice[]): ValueKind<Choice> => ({
  placeholder: choices.join('|'),
  parse: (written) =>
    choices.find((each) => each.toLowerCase() === written.toLowerCase()) ?? expected(`one of ${choices.join(', ')}`),
});

const quantity = (placeholder: string, units: Record<string, number>, most: string): ValueKind<number> => {
  const read = (written: string) => {
    const [, amount, unit = ''] = /^(\d+(?:\.\d+)?)([a-z]+)$/.exec(written.toLowerCase()) ?? [];
    return Math.ceil(Number(amount) * units[unit]);
  };
  const what = `a positive number with a unit (${Object.keys(units).join(', ')}), up to ${most}`;
  return {
    placeholder,
    parse: (written) => (read(written) > 0 && read(written) <= read(most) ? read(written) : expected(what)),
  };
};

const BYTE_UNITS = { b: 1, kb: 2 ** 10, mb: 2 ** 20, gb: 2 ** 30 };
export const bytes = quantity('SIZE', BYTE_UNITS, '2gb');
export const memory = quantity('SIZE', BYTE_UNITS, '64gb');
export const millis = quantity('TIME', { ms: 1, s: 1000, m: 60_000, h: 3_600_000 }, '24h');

export const folder: ValueKind<string> = {
  placeholder: 'DIR',
  parse: (path) => (statSync(path, { throwIfNoEntry: false })?.isDirectory() ? path : expected('a folder that exists')),
};

export const url: ValueKind<URL> = {
  placeholder: 'URL',
  parse: (written) =>
    /^https?:\/\/[^@/]+(?:\/|$)/.test(written) && URL.canParse(written)
      ? new URL(written)
      : expected('an http or https URL without credentials'),
};

export const urls: ValueKind<URL[]> = {
  placeholder: 'URL[,URL]',
  parse: (list) =>
    list.split(',').map((written) => {
      const host = /^\s*https?:\/\//.test(written) && URL.canParse(written) ? new URL(written) : undefined;
      if (host === undefined || host.search !== '') return expected('URLs such as http://localhost:9201');
      return host.username || host.password
        ? expected("no credentials in the URL: each caller's are passed on; see also --backend-user")
        : host;
    }),
};

export const onOrOff: ValueKind<boolean> = { parse: (written) => choice('true', 'false').parse(written) === 'true' };

/** The value is what the file holds. */
const fileHolding = (pattern: RegExp, what: string): ValueKind<string> => ({
  placeholder: 'FILE',
  parse(path) {
    let content: string;
    try {
      content = readFileSync(path, 'utf8').replace(/\r?\n$/, '');
    } catch {
      return expected('a file that can be read');
    }
    return pattern.test(content) ? content : expected(`a file that holds ${what}`);
  },
});

export const certificateFile = fileHolding(/-----BEGIN (?:TRUSTED )?CERTIFICATE-----/, 'PEM certificates');
export const keyFile = fileHolding(/-----BEGIN [A-Z ]*PRIVATE KEY-----/, 'a PEM private key');
export const secretFile = fileHolding(/^.+$/, 'one line');
