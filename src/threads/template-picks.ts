/** Dynamic templates that a write picks by name. OpenSearch knows no such thing, so the fields are mapped beforehand. */

/** A field that a document holds, and the template that is to map it if it is new. */
export interface TemplatePick {
  index: string;
  field: string;
  template: string;
  /** What the value would be mapped as without a template. */
  dynamicType: 'text' | 'date' | 'long' | 'float' | 'boolean' | 'object';
  /** The index must then not be created. */
  requiresAlias: boolean;
}

/** Why the documents that made a pick must fail. `null` when they may be written. */
export type PickFailure = { isUnknown: true } | { reason: string } | null;

export interface TemplateHost {
  /** Gives one answer for each pick. */
  mapPickedFields(picks: TemplatePick[]): Promise<PickFailure[]>;
}
