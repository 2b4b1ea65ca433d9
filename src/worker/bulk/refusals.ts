/** Actions that fail before any pipeline runs. */

import { PastLimit } from '../../engine/limits.js';
import type { JavaException } from '../../java/exception.js';
import { forbidden, writeToRegistry } from '../../rest/connection.js';
import type { BulkInput } from '../../threads/messages.js';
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

export function refusalOfAction(
  { hasSoundIndex, operation, index }: Action,
  input: BulkInput,
): JavaException | undefined {
  if (!hasSoundIndex) return unsoundIndex();
  // An update can read a document back, and run a script.
  if (input.shippingOnly && (operation === 'update' || operation === 'delete')) return unauthorized(`[${operation}]`);
  return offLimits(index, input);
}

export function offLimits(index: string, { shippingOnly, registryIndex }: BulkInput): JavaException | undefined {
  if (shippingOnly === undefined && registryIndex === undefined) return undefined;
  const name = index.startsWith('<') ? concreteName(index) : index;
  const isReserved = name.startsWith('.') || name.startsWith('<') || shippingOnly?.reservedIndices.includes(name);
  if (shippingOnly && isReserved) return unauthorized(`writing to [${index}]`);
  return name === registryIndex ? writeToRegistry(name) : undefined;
}
