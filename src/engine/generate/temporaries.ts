/** The scratch variables of generated expressions. */
import { type Code, identifier, joinCode, js, NO_CODE } from './code.js';

/** Every function uses the same names, and declares as many as it needs. */
const temporaries: Code[] = [];

export function temporary(index: number): Code {
  temporaries[index] ??= identifier('t');
  return temporaries[index];
}

export function declareTemporaries(count: number): Code {
  return count === 0
    ? NO_CODE
    : js`let ${joinCode(
        Array.from({ length: count }, (_, index) => temporary(index)),
        js`, `,
      )};`;
}

/** How many a condition may use when it is written into a stage. */
export const CONDITION_TEMPORARY_COUNT = 16;

/** A `let` statement. Put it once at the top of any function that holds the `code` of conditions. */
export const CONDITION_TEMPORARIES = declareTemporaries(CONDITION_TEMPORARY_COUNT);
