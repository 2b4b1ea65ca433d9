/** A fan-out can be stored in part. Its letters then hold the other children alone, or each replay would store the good ones again. */
import { actionsIn } from '../../rest/bulk-actions.js';
import { bodyOf } from '../../rest/connection.js';
import { listAt, mapAt } from '../../rest/json-access.js';
import type { FailedChild } from '../../threads/messages.js';
import { errorOf, outcomeOf } from './bulk-reply.js';
import type { Written } from './writer.js';

/** By position, for the documents of which some children are stored and some not. It copies what it needs of the plan's body. */
export function failedChildrenOf({ plan, reply }: Written): Map<number, FailedChild[]> {
  const found = new Map<number, FailedChild[]>();
  if (reply === undefined || !plan.notes.some(({ forwarded }) => forwarded > 1)) return found;
  const outcomes = listAt(bodyOf(reply), 'items').map((item) => outcomeOf(mapAt(item)));
  // A conflict means that the child is there already.
  const hasFailed = (place: number) => outcomes[place]?.error !== undefined && outcomes[place].status !== 409;
  if (!outcomes.some((_outcome, place) => hasFailed(place))) return found;

  const actions = actionsIn(plan.body);
  let shift = 0;
  for (const { position, forwarded } of plan.notes) {
    const failed = Array.from({ length: forwarded }, (_, child) => position + shift + child).filter(hasFailed);
    shift += forwarded - 1;
    if (failed.length === 0 || failed.length === forwarded) continue;
    const childAt = (place: number) => ({ lines: actions[place].bytes.toString(), error: errorOf(outcomes[place]) });
    found.set(position, failed.map(childAt));
  }
  return found;
}
