/** Actions that fail before any pipeline runs. */

import { PastLimit } from '../../engine/limits.js';
import type { JavaException } from '../../java/exception.js';
import { forbidden } from '../../rest/connection.js';
import type { BulkInput, ShippingOnly } from '../../threads/messages.js';
import { type Action, unsoundIndex } from './action.js';
import { concreteName } from './batch.js';

const unauthorized = (what: string) => forbidden(`${what} is unauthorized for the role [write]`);

export function refusalOf(position: number, action: Action, input: BulkInput): JavaException | undefined {
  const why = input.fatalItems?.get(position);
  // Not a 5xx: shippers retry those for ever, and this document would do it again.
  if (why !== undefined)
    return new PastLimit('java.lang.IllegalArgumentException', `this document stopped its worker: ${why}`);
  return refusalOfAction(action, input);
}

export function refusalOfAction(action: Action, { shippingOnly }: BulkInput): JavaException | undefined {
  return action.hasSoundIndex ? shippingOnly && beyondShipping(action, shippingOnly) : unsoundIndex();
}

/** An update can read a document back, and run a script. */
function beyondShipping({ operation, index }: Action, rules: ShippingOnly): JavaException | undefined {
  return operation === 'update' || operation === 'delete' ? unauthorized(`[${operation}]`) : offLimits(index, rules);
}

export function offLimits(index: string, { reservedIndices }: ShippingOnly): JavaException | undefined {
  const name = index.startsWith('<') ? concreteName(index) : index;
  const isReserved = name.startsWith('.') || name.startsWith('<') || reservedIndices.includes(name);
  return isReserved ? unauthorized(`writing to [${index}]`) : undefined;
}
