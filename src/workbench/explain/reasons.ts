import type { JavaException } from '../../java/exception.js';
import { positionAt } from '../../registry/located-value.js';
import { findTemplateSyntax, resolvePipelineTags } from '../../registry/template-syntax.js';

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
  [/(?:^|[-:[,])[ \t]*[^\s'"]*%\{[^'"]*$/, "YAML takes a grok pattern only in single quotes, as '%{IP:client}'"],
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
  // The reader trips over a template somewhere near, and its own words would mislead.
  const template = findTemplateSyntax(resolvePipelineTags(text, (name) => name));
  if (template !== undefined) return { ...positionAt(text, template.offset), reason: template.reason };
  const hint = SYNTAX_HINTS.find(([sign]) => sign.test(lines))?.[1] ?? hintFor(reason, lines, text);
  return { line, column, reason: hint === undefined ? reason : `${reason} (${hint})` };
}

function hintFor(reason: string, lines: string, text: string): string | undefined {
  if (/^\s*(?:input|filter|output)\s*\{/m.test(text))
    return "this looks like Logstash's configuration, which is no ingest pipeline";
  if (/escape/i.test(reason))
    return 'within double quotes a backslash is written twice; in YAML, single quotes need no doubling';
  if (/\{\{ [\w.]+(?: \|.*)? \}\}/.test(lines)) return 'if {{ … }} is for Jinja or Ansible, render the file first';
  const option = /^ *(if|tag|description|ignore_failure|on_failure):.*$/.exec(lines.split('\n').at(-1) ?? '')?.[1];
  return option && `indent [${option}] exactly as far as the other options of its processor`;
}
