import { exceptionOf, type JavaException } from '../../java/exception.js';
import { addTo } from '../../java/groups.js';
import { writeJsonAsJava } from '../../java/json-write.js';
import { isNumber } from '../../java/numbers.js';
import { classNameOf, stringOf } from '../../java/objects.js';
import { caught } from '../../java/time/errors.js';
import { Temporal } from '../../java/time/temporal.js';
import { isMap, type JavaMap, type Value } from '../../java/values.js';
import { valuesAt } from '../../java/values-at.js';
import { entriesOf } from '../../rest/bodies.js';
import { mapAt } from '../../rest/json-access.js';
import { parseDocumentLine } from '../../rest/trailing-text.js';
import type { TemplateHost, TemplatePick } from '../../threads/template-picks.js';
import type { Action } from './action.js';
import { concreteName } from './batch.js';
import type { DocumentRun } from './document-run.js';

const documentParsingException = exceptionOf('org.elasticsearch.index.mapper.DocumentParsingException');

/** One document that a bulk item has become. `line` is set when it is forwarded as it came. */
interface PickingDocument {
  index: string;
  source: JavaMap;
  /** What its pipelines left in `_dynamic_templates`. */
  templates?: Value;
  line?: string;
}

/** Gathers the dynamic templates that a bulk's documents pick by name, in front of OpenSearch. */
export class PickedTemplates {
  private readonly byPosition = new Map<number, { pick: TemplatePick; document: PickingDocument }[]>();

  /** Call it while the documents still hold their metadata. */
  noteRuns(position: number, action: Action, runs: readonly DocumentRun[]): void {
    if (action.pickedTemplates === undefined && !runs.some(hasPicks)) return;
    const documents = runs
      .filter(({ stage }) => stage !== 'dropped')
      .map(({ index, document: { ctx } }) => ({ index, source: ctx, templates: ctx._dynamic_templates }));
    this.note(position, action, documents);
  }

  /** For a document that no pipeline of ours has read. One that cannot be read is the cluster's to refuse. */
  noteLine(position: number, action: Action, read: () => string): void {
    caught(() => {
      const line = read();
      this.note(position, action, [{ index: action.index, source: parseDocumentLine(line, {}), line }]);
    });
  }

  /** Replaces what was noted for that position before. */
  private note(position: number, action: Action, documents: readonly PickingDocument[]): void {
    if (action.operation === 'update' || action.operation === 'delete') return;
    const requiresAlias = String(action.keys.require_alias) === 'true';
    const picks = documents.flatMap((document) =>
      entriesOf({ ...action.pickedTemplates, ...mapAt(document.templates) }).flatMap(([field, name]) => {
        const [value] = valuesAt(document.source, field);
        if (value === undefined) return [];
        const index = concreteName(document.index);
        return {
          document,
          pick: { index, field, template: stringOf(name), dynamicType: dynamicTypeOf(value), requiresAlias },
        };
      }),
    );
    this.byPosition.set(position, picks);
  }

  forget(position: number): void {
    this.byPosition.delete(position);
  }

  /** Has the fields mapped, and gives the items that must fail instead of being written. */
  async apply(host: TemplateHost): Promise<Map<number, JavaException>> {
    const alike = new Map<string, { position: number; pick: TemplatePick; document: PickingDocument }[]>();
    for (const [position, picks] of [...this.byPosition].sort(([a], [b]) => a - b)) {
      for (const each of picks) addTo(alike, JSON.stringify(each.pick), { position, ...each });
    }
    const groups = [...alike.values()];
    const answers = groups.length === 0 ? [] : await host.mapPickedFields(groups.map(([{ pick }]) => pick));
    const failures = new Map<number, JavaException>();
    answers.forEach((answer, place) => {
      if (answer === null) return;
      for (const { position, pick, document } of groups[place]) {
        const subject = `dynamic template name [${pick.template}] of field [${pick.field}]`;
        const reason =
          'isUnknown' in answer
            ? `Can't find dynamic template for ${subject}`
            : `Can't apply the ${subject}: ${answer.reason}`;
        failures.set(
          position,
          documentParsingException(`[1:${columnOf(pick.field, document)}] ${reason}`, { status: 400 }),
        );
      }
    });
    return failures;
  }
}

const hasPicks = ({ document }: DocumentRun) => document.ctx._dynamic_templates !== undefined;

function dynamicTypeOf(value: Value): TemplatePick['dynamicType'] {
  if (isMap(value)) return 'object';
  if (typeof value === 'boolean') return 'boolean';
  if (isNumber(value)) return /Double|Float|BigDecimal/.test(classNameOf(value)) ? 'float' : 'long';
  return value instanceof Temporal || /^\d{4}-\d\d-\d\d(?:T|$)/.test(stringOf(value)) ? 'date' : 'text';
}

/** Where the field's value starts, which Elasticsearch's errors begin with. */
function columnOf(field: string, { source, line = writeJsonAsJava(source) }: PickingDocument): number {
  const key = `${field.slice(field.lastIndexOf('.') + 1)}"`;
  const end = line.indexOf(key) + key.length;
  return end + (/^\s*:\s*/.exec(line.slice(end))?.[0].length ?? 0) + 1;
}
