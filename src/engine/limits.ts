export interface Limits {
  /** How many pipelines may be running inside one another. */
  maxPipelineDepth: number;
  /** How long one processor or condition may take on one document. */
  stepMillis: number;
  /** How many documents one document may become. */
  maxChildren: number;
}

export const DEFAULT_LIMITS: Limits = { maxPipelineDepth: 100, stepMillis: 1000, maxChildren: 10_000 };
