/** What the page and the server say to each other. Values travel as JSON text, so that no number loses a digit. */

export interface TrialRequest {
  /** As typed: JSON, YAML or a console request. */
  pipeline: string;
  samples: string;
  /** Told from the first line when absent. */
  format?: 'lines' | 'json';
  /** The pipeline's id, if the text gives none. */
  id?: string;
  index?: string;
  /** The sample on this line is followed step by step. */
  line?: number;
}

export interface Trial {
  /** Why the pipeline cannot run. There are no results then. */
  fault?: Fault;
  /** The id that the text gives. */
  id?: string;
  /** The JSON to store. */
  definition?: string;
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
