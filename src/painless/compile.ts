import type { Code } from '../engine/generate/code.js';
import { BoundedCache } from '../java/bounded-cache.js';
import { illegalArgument, type JavaException } from '../java/exception.js';
import { setUp } from '../java/set-up.js';
import type { JavaMap } from '../java/values.js';
import { check } from './check/check.js';
import type { Program } from './check/program.js';
import type { ScriptContext } from './check/scope.js';
import { CompileFault, compileError, runtimeError, type ScriptException } from './errors.js';
import { type Executable, generate, generateInline } from './generate/generate.js';
import type { MapVariables } from './generate/known-maps.js';
import { addParamsCopies } from './generate/params-copies.js';
import { handsOutCtx } from './generate/uses-of-ctx.js';
import { scriptFailure } from './runtime/failures.js';
import { forgetCopies } from './runtime/params.js';
import { parse } from './syntax/parse-statements.js';
import { linkCondition, withWrapperChecks } from './wrapped-conditions.js';

const MAX_SOURCE_BYTES = 65_535;
const CACHED_SCRIPTS = 1000;

/** A script that has been checked. Its code is generated when it first runs. */
export class CompiledScript {
  private reachesMetadata: boolean | undefined;

  run: Executable<ScriptException> = (ctx, params, document) => {
    setUp(() => {
      this.run = reportingFaults(this.source, () => this.link());
    });
    return this.run(ctx, params, document);
  };

  constructor(
    readonly source: string,
    private readonly context: ScriptContext,
  ) {
    this.program();
  }

  /** Whether it could change metadata other than by an assignment, which checks the value on the spot. */
  get mayChangeMetadata(): boolean {
    this.reachesMetadata ??= handsOutCtx(this.program());
    return this.reachesMetadata;
  }

  /** For a condition: see `generateInline`. */
  inline(maps: MapVariables, params: JavaMap): Code | undefined {
    const program = this.program();
    return addParamsCopies(program) ? undefined : generateInline(withWrapperChecks(program), maps, params);
  }

  /** The error for something that the script has done, found out only afterwards. */
  failure(cause: JavaException): ScriptException {
    return runtimeError(this.source, [], 0, cause);
  }

  /** Checked anew each time: that is quick, while the trees of thousands of scripts would take much memory. */
  private program(): Program {
    return reportingFaults(this.source, () => check(parse(this.source), this.context));
  }

  private link(): Executable<ScriptException> {
    const link = (program: Program) => {
      const { statementOffsets } = program;
      const copiesParams = addParamsCopies(program);
      const generated = generate(program, (thrown, offset) =>
        runtimeError(this.source, statementOffsets, offset, scriptFailure(thrown)),
      );
      return copiesParams ? withNewCopies(generated) : generated;
    };
    return this.context === 'processor_conditional' ? linkCondition(() => this.program(), link) : link(this.program());
  }
}

function withNewCopies(run: Executable<ScriptException>): Executable<ScriptException> {
  return (ctx, params, document) => {
    forgetCopies();
    return run(ctx, params, document);
  };
}

const caches = new Map<ScriptContext, BoundedCache<string, CompiledScript>>();

/** Throws a `script_exception` for what Elasticsearch would not compile. */
export function compileScript(source: string, context: ScriptContext): CompiledScript {
  const cache =
    caches.get(context) ?? new BoundedCache(CACHED_SCRIPTS, (text: string) => new CompiledScript(text, context));
  caches.set(context, cache);
  return cache.get(source);
}

export function checkSyntax(source: string): void {
  reportingFaults(source, () => parse(source));
}

function reportingFaults<Result>(source: string, compile: () => Result): Result {
  const bytes = Buffer.byteLength(source);
  if (bytes > MAX_SOURCE_BYTES) {
    throw illegalArgument(
      `exceeded max allowed inline script size in bytes [${MAX_SOURCE_BYTES}] with size [${bytes}]`,
    );
  }
  try {
    return compile();
  } catch (thrown) {
    if (thrown instanceof RangeError)
      throw compileError(source, new CompileFault(0, 'the script is nested too deeply'));
    throw thrown instanceof CompileFault ? compileError(source, thrown) : thrown;
  }
}
