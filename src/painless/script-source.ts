/** Finds the script that a processor or a condition names: inline, stored or in a file. */

import type { Resources, StoredScript } from '../engine/resources.js';
import { asJavaException, illegalArgument, resourceNotFound } from '../java/exception.js';
import type { ScriptContext } from './check/scope.js';
import { type CompiledScript, compileScript } from './compile.js';

export interface ScriptOptions {
  source?: string;
  inline?: string;
  id?: string;
  file?: string;
  lang?: string;
}

/** Gives the script as it is now. For a stored one or a file it throws when there is none that compiles. */
export type ScriptSource = () => CompiledScript;

const FILE_ENDING = '.painless';

export function scriptSource(options: ScriptOptions, context: ScriptContext, resources: Resources): ScriptSource {
  const { id, file, lang = 'painless', source = options.inline } = options;
  if ([source, id, file].filter((option) => option !== undefined).length > 1) {
    throw illegalArgument('must only use one of [source, id, file] when specifying a script');
  }
  checkLanguage(lang);
  if (id !== undefined) return storedSource(id, context, resources);
  if (file !== undefined) return fileSource(file, context, resources);
  if (source === undefined)
    throw illegalArgument('must specify either [source] for an inline script or [id] for a stored script');
  const script = compileScript(source, context);
  return () => script;
}

function checkLanguage(lang: string): void {
  if (lang !== 'painless') throw illegalArgument(`script_lang not supported [${lang}]`);
}

function storedSource(id: string, context: ScriptContext, resources: Resources): ScriptSource {
  const compile = compilingOnChange(({ lang, source }: StoredScript) => {
    checkLanguage(lang);
    return compileScript(source, context);
  });
  return () => {
    const stored = resources.script(id);
    if (stored === undefined) throw resourceNotFound(`unable to find script [${id}] in cluster state`);
    return compile(stored);
  };
}

/** A file is saved unchecked, so a broken edit leaves the last good version in use. */
function fileSource(name: string, context: ScriptContext, resources: Resources): ScriptSource {
  const fileName = name.endsWith(FILE_ENDING) ? name : name + FILE_ENDING;
  const file = resources.file('scripts', fileName);
  const compile = compilingOnChange((bytes: Uint8Array, previous) => {
    try {
      return compileScript(new TextDecoder().decode(bytes), context);
    } catch (thrown) {
      if (previous === undefined) throw thrown;
      resources.warn(
        `script file [${fileName}] does not compile, so its last good version stays: ${asJavaException(thrown).rootCause.message}`,
      );
      return previous;
    }
  });
  return () => {
    const bytes = file.bytes();
    if (bytes === undefined) throw resourceNotFound(`unable to find script file [${fileName}] in the --scripts folder`);
    return compile(bytes);
  };
}

/** Resources give the same object until a thing changes. */
function compilingOnChange<Origin>(compile: (origin: Origin, previous?: CompiledScript) => CompiledScript) {
  let latest: { origin: Origin; script: CompiledScript } | undefined;
  return (origin: Origin): CompiledScript => {
    if (latest === undefined || latest.origin !== origin) latest = { origin, script: compile(origin, latest?.script) };
    return latest.script;
  };
}
