/** What the page and the server say to each other. Values travel as JSON text, so that no number loses a digit. */

export interface Samples {
  samples: string;
  /** Told from the first line when absent. */
  format?: 'lines' | 'json' | 'csv';
  /** A regular expression or grok pattern that matches the first line of each event. */
  multiline?: string;
}

export interface TrialRequest extends Samples {
  /** As typed: JSON, YAML or a console request. */
  pipeline: string;
  /** The pipeline's id, if the text gives none. */
  id?: string;
  index?: string;
  /** The sample on this line is followed step by step. */
  line?: number;
  /** How many samples to run besides that one. */
  limit?: number;
}

export interface Trial {
  /** Why the pipeline cannot run. There are no results then. */
  fault?: Fault;
  /** The id that the text gives. */
  id?: string;
  /** The JSON to store. */
  definition?: string;
  /** Why the samples cannot be read, or were perhaps not read as they were meant. */
  samplesWarnings?: string[];
  results: SampleResult[];
  omittedSamples: number;
  followed?: FollowedSample;
}

export interface Place {
  line: number;
  column: number;
}

export interface Fault extends Place {
  reason: string;
}

export interface SampleResult {
  line: number;
  /** How many documents it became. */
  count: number;
  error?: string;
  /** The first failure that an `on_failure` list took over. */
  handled?: string;
  /** The processor that `error` or `handled` came from. */
  failedAt?: string;
  /** Says that a grok read only the start of an event of several lines. */
  linesLeft?: string;
  /** What the first grok made of it. They count characters from the start of all the samples. */
  spans?: Span[];
}

/** A stretch of a text that a grok was given. */
export interface Span {
  from: number;
  to: number;
  /** A grok that fails has `matched` as far as it got, and `stopped` at what comes next. */
  kind: 'captured' | 'left-behind' | 'matched' | 'stopped';
  /** Where a captured text goes. */
  field?: string;
}

export interface FollowedSample extends SampleResult {
  documents: { source: string; index?: string; id?: string }[];
  steps: TrialStep[];
  omittedSteps: number;
}

export interface TrialStep {
  type: string;
  /** Its tag, or else the field or pipeline that it works on. */
  subject: string;
  /** Set for a processor of the typed pipeline; `pipeline` names any other. */
  place?: Place;
  pipeline?: string;
  depth: number;
  child?: number;
  status: 'success' | 'skipped' | 'failed' | 'ignored' | 'dropped';
  millis: number;
  changes: { path: string; before?: string; after?: string }[];
  fannedOutTo?: number;
  error?: string;
  miss?: GrokMiss;
  /** What a grok that matched was given. */
  match?: { text: string; spans: Span[] };
  linesLeft?: string;
}

/** How far the closest of a grok's patterns got. */
export interface GrokMiss {
  /** One sentence. */
  summary: string;
  pattern: Progress;
  text: Progress;
}

/** Together they make up the whole. */
export interface Progress {
  matched: string;
  stopped: string;
  rest: string;
}

/** A folder that `headrace test` passes. */
export interface SavedTest {
  /** From each name to its text. */
  files: Record<string, string>;
  /** What the folder does not hold or does not compare. */
  notes: string[];
}

export interface SuggestedWork extends Omit<Samples, 'samples'> {
  /** As YAML. */
  pipeline: string;
  /** Set if the pipeline starts with one. */
  grok?: SuggestedGrok;
  /** What the samples seem to be, in words. */
  kind: string;
  /** How many events they hold, and how many of those the pipeline parses. */
  events: number;
  parsed: number;
  /** What was assumed, and should be checked. */
  notes: string[];
}

export interface SuggestedGrok {
  field: string;
  patterns: string[];
  pattern_definitions?: Record<string, string>;
  ecs_compatibility?: string;
}
