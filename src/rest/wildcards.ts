/** Whether a name fits a pattern in which `*` stands for any text. */
export function matchesWildcard(pattern: string, name: string): boolean {
  const [first = '', ...parts] = pattern.split('*');
  const last = parts.pop();
  if (last === undefined) return pattern === name;
  if (!name.startsWith(first)) return false;
  let from = first.length;
  for (const part of parts) {
    const at = name.indexOf(part, from);
    if (at < 0) return false;
    from = at + part.length;
  }
  return name.length - last.length >= from && name.endsWith(last);
}

/** For a path segment such as `a,b-*`. None, or `_all`, fits every name. */
export function matchesList(expression: string | undefined, name: string): boolean {
  if (expression === undefined || expression === '_all') return true;
  return expression.split(',').some((pattern) => matchesWildcard(pattern, name));
}
