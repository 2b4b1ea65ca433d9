/** Runs a sample of real documents here and in the cluster's `_simulate`, and reports whether the results agree. */

import type { Engine } from '../../engine/engine.js';
import { causeOf } from '../../engine/failure.js';
import { isPastLimit } from '../../engine/limits.js';
import { type Simulation, simulate } from '../../engine/simulate.js';
import { dropCounts, type Tally } from '../../engine/tally.js';
import { JavaException } from '../../java/exception.js';
import { parseJson } from '../../java/json-parse.js';
import { writeJson } from '../../java/json-write.js';
import { isNumber } from '../../java/numbers.js';
import { equals } from '../../java/objects.js';
import { withClockAhead } from '../../java/time/clock.js';
import type { JavaMap, Value } from '../../java/values.js';
import { ErrorReply } from '../../rest/connection.js';
import { mapAt } from '../../rest/json-access.js';
import type { WriteHost } from '../../threads/messages.js';
import type { FieldDifference, Sample } from '../../threads/placement.js';
import { type Difference, differences, sameJson } from '../../workbench/explain/differences.js';
import { type ClusterResult, simulateOnCluster } from './cluster-simulation.js';

export interface SampleState {
  engine: Engine;
  tally: Tally;
}

type SampleHost = Pick<WriteHost, 'simulateOnCluster' | 'report'>;

/** What became of a document, in a form that is the same for both sides. */
interface Outcome {
  fields: JavaMap;
  /** Shown, but not compared: a document that fails here goes to the cluster, which words the error itself. */
  error?: string;
}

/** The name under which a dropped or failed document shows as a difference. */
const FATE = '(document)';
/** A day, an hour, a minute, a second and a millisecond. A year would hide a difference in dates that name none. */
const CLOCK_SHIFT_MILLIS = 90_061_001;
/** How often a document may be run again, to see whether a field is left to chance. */
const MAX_RERUNS = 300;
/** For running a sample here, and again for those reruns. Only slow documents come near it. */
const MAX_MILLIS = 2000;
const MAX_FIELDS_SHOWN = 20;
const MAX_VALUE_LENGTH = 500;

export async function compareSample(sample: Sample, state: SampleState, host: SampleHost): Promise<void> {
  const { pipeline, digest } = sample;
  const runHere = (document: string) => outcomeHere(pipeline, document, state);
  const deadline = performance.now() + MAX_MILLIS;
  const tried = sample.documents.flatMap((document) => {
    const ours = performance.now() < deadline ? runHere(document) : undefined;
    return ours === undefined ? [] : { document, ours };
  });
  if (tried.length === 0) return;

  const documents = tried.map(({ document }) => document);
  const results = await simulateOnCluster(host, pipeline, documents).catch((thrown) => {
    if (thrown instanceof ErrorReply || thrown instanceof JavaException) return thrown;
    throw thrown;
  });
  if (!Array.isArray(results)) return host.report({ pipeline, digest, compared: 0, refusal: results.message ?? '' });

  let difference: FieldDifference[] | undefined;
  for (const [place, { document, ours }] of tried.entries()) {
    difference ??= differenceOf(ours, outcomeThere(results[place]), () => runHere(document));
  }
  await host.report({ pipeline, digest, compared: tried.length, difference });
}

/** None for a document that broke a limit, which must not reach the cluster. */
function outcomeHere(id: string, document: string, { engine, tally }: SampleState): Outcome | undefined {
  const pipeline = engine.usablePipeline(id);
  if (pipeline === undefined) return undefined;
  const { _source, ...metadata } = mapAt(parseJson(document));
  tally.takeFrom(engine);
  const [simulation] = simulate(engine, pipeline, [{ source: mapAt(_source), metadata }]);
  // A sample is no part of the statistics.
  dropCounts(engine);
  const trouble = simulation.failure ?? simulation.handled;
  return trouble && isPastLimit(trouble) ? undefined : outcomeOf(simulation);
}

function outcomeOf({ failure, documents: [document] }: Simulation): Outcome {
  if (failure !== undefined || document === undefined) return outcomeThere(failure ? causeOf(failure) : 'dropped');
  const metadata = document.takeMetadata();
  // Through JSON, as the cluster's result has come.
  return outcomeThere({ source: mapAt(parseJson(writeJson(document.ctx))), metadata, isRerouted: false });
}

function outcomeThere(result: ClusterResult): Outcome {
  if (result === 'dropped') return { fields: { [FATE]: 'dropped' } };
  if (result instanceof JavaException) return { fields: { [FATE]: 'failed' }, error: result.message ?? undefined };
  const { _index, _id, _routing } = result.metadata;
  return { fields: { ...result.source, _index, _id: _id ?? undefined, _routing: _routing ?? undefined } };
}

/** A field that also differs between two runs here comes from a clock or from chance, and does not count. */
function differenceOf(ours: Outcome, theirs: Outcome, rerun: () => Outcome | undefined): FieldDifference[] | undefined {
  let found = differences(ours.fields, theirs.fields, isSame);
  const deadline = performance.now() + MAX_MILLIS;
  for (let runs = 1; found.length > 0 && runs <= MAX_RERUNS && performance.now() < deadline; runs++) {
    const again = runs === 1 ? withClockAhead(CLOCK_SHIFT_MILLIS, rerun) : rerun();
    const unsteady = again === undefined ? [] : differences(ours.fields, again.fields, isSame);
    found = found.filter(({ path }) => !unsteady.some((other) => overlap(path, other.path)));
  }
  if (found.length === 0) return undefined;
  if (!found.some(({ path }) => path === FATE)) return found.slice(0, MAX_FIELDS_SHOWN).map(describe);
  const fateOf = ({ fields, error }: Outcome) => [fields[FATE] ?? 'kept', error ?? []].flat().join(': ');
  return [describe({ path: FATE, before: fateOf(ours), after: fateOf(theirs) })];
}

/** We keep the digits of a number that no processor touched, where the cluster writes `1.10` as `1.1`. */
function isSame(ours: Value, theirs: Value): boolean {
  return sameJson(ours, theirs) || (isNumber(ours) && isNumber(theirs) && equals(ours, theirs));
}

function overlap(first: string, second: string): boolean {
  const [outer, inner] = first.length <= second.length ? [first, second] : [second, first];
  return inner.startsWith(outer) && /^(?:$|[.[])/.test(inner.slice(outer.length));
}

function describe({ path, before, after }: Difference): FieldDifference {
  const shown = (value: Value | undefined) => {
    const json = value === undefined ? undefined : writeJson(value);
    return json !== undefined && json.length > MAX_VALUE_LENGTH ? `${json.slice(0, MAX_VALUE_LENGTH)}…` : json;
  };
  return { field: path, here: shown(before), cluster: shown(after) };
}
