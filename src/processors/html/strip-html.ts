/** Lucene's HTMLStripCharFilter. An HTML parser would repair broken markup, where this passes it on as text. */
import { characterEntitiesHtml4 } from 'character-entities-html4';

const NAME_PART = '[-.:\\p{ID_Continue}]';
const NAME = `[:_\\p{ID_Start}]${NAME_PART}*`;
const ATTRIBUTES = `(?:=\\s*(?:"[^"<>]*[<>][^"]*"|'[^'<>]*[<>][^']*')|[^<>])*`;
const COMMENT = '<!--.*?(?:-->|$)';
const MARKUP = new RegExp(
  [
    COMMENT,
    '<!\\[CDATA\\[(?<data>.*?)(?:\\]\\]>|$)',
    '<![^>]*>',
    '<\\?[^>]*[/?]>',
    `<\\s*(?<hidden>script|style)${ATTRIBUTES}>(?:${COMMENT}|.)*?(?:(?<closed></\\s*\\k<hidden>\\s*>)|$)`,
    `<\\s*(?<opening>${NAME})(?!${NAME_PART})${ATTRIBUTES}>`,
    `</\\s*(?<closing>${NAME})\\s*>`,
    `<(?:\\s*|/\\s*)${NAME}$`,
    '&#x(?<hexadecimal>[\\da-f]+)(?:;|$)',
    '&#(?<decimal>\\d+)(?:;|$)',
    '&(?<entity>[a-z\\d]+)(?:;|$)',
  ].join('|'),
  'gisu',
);

const INLINE_ELEMENTS = new Set(
  'a abbr acronym b basefont bdo big cite code dfn em font i img input kbd label q s samp select small span strike strong sub sup textarea tt u var'.split(
    ' ',
  ),
);

const ENTITIES = new Map([
  ...Object.entries(characterEntitiesHtml4),
  ...Object.entries({ apos: "'", nbsp: ' ', AMP: '&', COPY: '©', GT: '>', LT: '<', QUOT: '"', REG: '®' }),
]);

export function stripHtml(html: string): string {
  let text = '';
  let from = 0;
  for (const match of html.matchAll(MARKUP)) {
    text += html.slice(from, match.index) + replacementOf(match[0], match.groups ?? {});
    from = match.index + match[0].length;
  }
  // Two numeric references may make one surrogate pair, but half of one is no character.
  return (text + html.slice(from)).replace(/\p{Surrogate}/gu, '\uFFFD');
}

function replacementOf(markup: string, parts: Partial<Record<string, string>>): string {
  const { data, closed, opening, closing, hexadecimal, decimal, entity } = parts;
  const element = opening ?? closing;
  if (element !== undefined) return INLINE_ELEMENTS.has(element.toLowerCase()) ? '' : '\n';
  if (entity !== undefined) return ENTITIES.get(entity) ?? markup;
  if (markup.startsWith('&')) {
    const codePoint = hexadecimal === undefined ? Number(decimal) : Number.parseInt(hexadecimal, 16);
    return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : markup;
  }
  return closed === undefined ? (data ?? '') : '\n';
}
