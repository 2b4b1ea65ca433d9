import type { JavaException } from '../../java/exception.js';

/** What an exception and its causes say, outermost first and each once, then the place in a script if it has one. */
export function reasonsOf(exception: JavaException): string[] {
  const reasons: string[] = [];
  let scriptPlace: string[] = [];
  for (let cause: JavaException | undefined = exception; cause !== undefined; cause = cause.cause) {
    const reason = cause.message ?? cause.className;
    if (!reasons.some((earlier) => earlier.includes(reason))) reasons.push(reason);
    const stack = cause.details?.script_stack;
    if (Array.isArray(stack)) scriptPlace = stack.slice(-2).map((line) => String(line).replace(/\s/g, ' '));
  }
  return [reasons.join(': '), ...scriptPlace];
}

/** What copying from a web page or a chat leaves behind, and is hard to see. */
const SYNTAX_HINTS: [RegExp, string][] = [
  [/\u00a0/, 'a no-break space stands where a plain one belongs'],
  [/[“”]/, 'curly quotes stand where straight ones belong'],
  [/^```/m, 'remove the ``` lines'],
  [/,\s*[}\]][\s,]*$/, 'JSON allows no comma before a closing bracket'],
];

/** Takes apart the error of a JSON or YAML reader. Given the text, it adds a hint if it has one. */
export function syntaxFault(
  { message, details }: JavaException,
  text = '',
): { line: number; column: number; reason: string } {
  const reason = message?.replace(/^\[\d+:\d+\] /, '') ?? '';
  const [line, column] = [Number(details?.line ?? 1), Number(details?.col ?? 1)];
  const lines = text
    .split('\n')
    .slice(Math.max(0, line - 2), line)
    .join('\n');
  const hint = SYNTAX_HINTS.find(([sign]) => sign.test(lines))?.[1];
  return { line, column, reason: hint === undefined ? reason : `${reason} (${hint})` };
}
