/** JSON as Kibana's console writes it, with comments and triple quotes, and perhaps half typed. */

export type TokenKind = 'comment' | 'key' | 'string' | 'number' | 'keyword' | 'punctuation';

export interface Token {
  kind: TokenKind;
  text: string;
  from: number;
  to: number;
}

const TOKEN =
  /(?<comment>\/\/.*|#.*|\/\*[\s\S]*?(?:\*\/|$))|(?<key>"(?:[^"\\\n]|\\.)*"(?=\s*:))|(?<string>"""[\s\S]*?(?:"""+|$)|"(?:[^"\\\n]|\\.)*"?)|(?<number>-?\b\d[\d.eE+-]*\b)|(?<keyword>\b(?:true|false|null|PUT|POST)\b)|(?<punctuation>[{}[\]:,])/g;

export function* tokensOf(text: string): Generator<Token> {
  for (const { 0: token, index, groups = {} } of text.matchAll(TOKEN)) {
    const kind = Object.keys(groups).find((name) => groups[name] !== undefined) as TokenKind;
    yield { kind, text: token, from: index, to: index + token.length };
  }
}

/** From the offset of each opening bracket to that of its closing one. */
export function closingsOf(tokens: Token[]): Map<number, number> {
  const closings = new Map<number, number>();
  const open: number[] = [];
  for (const { text, from } of tokens) {
    if (text === '{' || text === '[') open.push(from);
    else if (text === '}' || text === ']') closings.set(open.pop() ?? -1, from);
  }
  return closings;
}
