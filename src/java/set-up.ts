/**
 * Work that is done once for all documents, but by whichever needs it first: loading a library, reading a file,
 * compiling. The time limit can stop it anywhere, with no `catch` or `finally`. It is then done again outside the
 * limit, and no document is blamed for the time it takes.
 */
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

let unfinished: (() => unknown) | undefined;
let begun = 0;
/** While a library loads, the modules that were there before. */
let modulesBefore: Set<string> | undefined;

/** `work` must store its result itself, as its last act, so that doing it again is all the repair that it needs. */
export function setUp<Result>(work: () => Result): Result {
  if (unfinished !== undefined) return work();
  begun++;
  unfinished = work;
  try {
    return work();
  } finally {
    unfinished = undefined;
  }
}

/** Gives a function that makes the value when it is first called. */
export function lazily<Value extends object>(make: () => Value): () => Value {
  let value: Value | undefined;
  const store = () => (value = make());
  return () => value ?? setUp(store);
}

/** For a CommonJS package that most pipelines never need. */
export function lazyLibrary<Library extends object>(name: string): () => Library {
  return lazily(() => {
    modulesBefore = new Set(Object.keys(require.cache));
    try {
      return require(name);
    } finally {
      modulesBefore = undefined;
    }
  });
}

/** Rises whenever setting up begins. */
export function setUpCount(): number {
  return begun;
}

/** Call it after each interruption. */
export function finishSettingUp(): void {
  // Node would otherwise hand out a half-loaded module for good.
  for (const path of Object.keys(modulesBefore ? require.cache : {})) {
    if (!modulesBefore?.has(path)) delete require.cache[path];
  }
  modulesBefore = undefined;
  try {
    unfinished?.();
  } catch {
    // The document that needs it meets the same failure.
  }
  unfinished = undefined;
}
