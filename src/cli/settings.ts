/** Reads the settings of `serve`: a flag wins over a variable, which wins over the file. */
import { JavaException } from '../java/exception.js';
import { loadYaml } from '../registry/lenient-yaml.js';
import { syntaxError } from '../registry/located-value.js';
import { conflictIn, SETTINGS, type Setting, type Settings } from '../server/settings.js';
import { syntaxFault } from '../workbench/explain/reasons.js';
import { readSourceFile } from './files.js';
import { messageOf } from './problem.js';

const TABLE: [string, Setting][] = Object.entries(SETTINGS);

const namesOf = (name: string, { alias }: Setting) => (alias === undefined ? [name] : [name, alias]);
const KNOWN_NAMES = new Set(TABLE.flatMap(([name, setting]) => namesOf(name, setting)));

const joinedBy = (separator: string, name: string) => name.replace(/[A-Z]/g, `${separator}$&`).toLowerCase();
const flagOf = (name: string) => `--${joinedBy('-', name)}`;
const variableOf = (name: string) => `HEADRACE_${joinedBy('_', name).toUpperCase()}`;

/** Kubernetes sets `HEADRACE_PORT=tcp://10.0.0.7:9200` in every pod beside a Service named `headrace`. */
function givenIn(name: string, variable: string | undefined): string | undefined {
  return !variable || (name === 'port' && variable.startsWith('tcp://')) ? undefined : variable;
}

/** For commander. Defaults are only described, so that it reports what was really given. */
export const SETTING_FLAGS = TABLE.map(([name, setting]) => ({
  flags:
    namesOf(name, setting).reverse().map(flagOf).join(', ') + (setting.placeholder ? ` <${setting.placeholder}>` : ''),
  description: setting.default ? `${setting.description} (default: ${setting.default})` : setting.description,
}));

/** Throws an Error of one line. */
export async function readSettings(
  flags: Record<string, string | true | undefined>,
  environment: NodeJS.ProcessEnv,
): Promise<Settings> {
  const file = flags.config?.toString() ?? environment.HEADRACE_CONFIG;
  const inFile = file ? readFile(file) : new Map<string, string>();
  const settings: Record<string, unknown> = {};
  for (const [name, setting] of TABLE) {
    const names = namesOf(name, setting);
    const sources = [
      { origin: flagOf(name), written: flags[name]?.toString() },
      ...names.map(variableOf).map((origin) => ({ origin, written: givenIn(name, environment[origin]) })),
      ...names.map((each) => ({ origin: `${joinedBy('_', each)} in ${file}`, written: inFile.get(each) })),
      { origin: flagOf(name), written: setting.defaultFor?.(settings as Settings) ?? setting.default },
    ];
    const { origin, written } = sources.find((source) => source.written !== undefined) ?? {};
    if (written === undefined) continue;
    try {
      settings[name] = setting.parse(written);
    } catch (error) {
      // A key or a password may have been given in place of its file.
      const shown = /key|password/i.test(name) ? '' : `, but got "${written.replace(/[^/,]*@/g, '***@')}"`;
      throw new Error(`${origin}: ${(error as Error).message}${shown}`);
    }
  }
  const conflict = conflictIn(settings as Settings);
  if (conflict !== undefined) throw new Error(conflict);
  return settings as Settings;
}

function readFile(file: string): Map<string, string> {
  const content = readYamlText(file);
  if (typeof content !== 'object' || content === null || Array.isArray(content)) {
    throw new Error(`${file}: expected settings such as "port: 9200"`);
  }
  return new Map(
    Object.entries(content).map(([key, value]) => {
      const name = key.replace(/[-_](.)/g, (_match, letter: string) => letter.toUpperCase());
      if (!KNOWN_NAMES.has(name)) throw new Error(`${file}: there is no setting "${key}"`);
      const values: unknown[] = [value].flat();
      if (values.some((each) => typeof each !== 'string')) throw new Error(`${file}: "${key}" takes a plain value`);
      return [name, values.map((each) => String(each).trim()).join()];
    }),
  );
}

/** Read as a pipeline's file is, except that every value stays text, as flags and variables are. */
function readYamlText(path: string): unknown {
  let text = '';
  try {
    text = readSourceFile(path).text;
    const document = loadYaml().parseDocument(text, { schema: 'failsafe', prettyErrors: false });
    const [error] = document.errors;
    if (error !== undefined) throw syntaxError(text, error.pos[0], error.message);
    const gap = /(?<=^[\w-]+:)\u00a0|^\u00a0/m.exec(text);
    if (gap !== null) throw syntaxError(text, gap.index, 'this is no setting');
    return document.toJS() ?? {};
  } catch (thrown) {
    if (!(thrown instanceof JavaException)) throw new Error(messageOf(thrown));
    const { reason, line } = syntaxFault(thrown, text);
    throw new Error(`${path}: line ${line}: ${reason}`);
  }
}
