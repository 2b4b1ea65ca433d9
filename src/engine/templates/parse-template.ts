import { exceptionOf, type JavaException } from '../../java/exception.js';

export type TemplateNode =
  | { kind: 'text'; text: string }
  | { kind: 'variable'; name: string; escaped: boolean }
  | ({ kind: 'section'; body: TemplateNode[] } & SectionTag);

interface SectionTag {
  name: string;
  inverted: boolean;
}

const MAX_SECTION_DEPTH = 100;
const mustacheException = exceptionOf('com.github.mustachejava.MustacheException');
const scriptException = exceptionOf('org.elasticsearch.script.ScriptException');

export function templateError(source: string, message: string): JavaException {
  return scriptException(message, {
    cause: mustacheException(message),
    details: { script_stack: [], script: source, lang: 'mustache' },
  });
}

export function parseTemplate(source: string): TemplateNode[] {
  const top = new Body(undefined, true);
  const open = [top];
  let [opener, closer] = ['{{', '}}'];
  let at = 0;
  const error = (message: string) =>
    templateError(source, `${message} @[query-template:${source.slice(0, at).split('\n').length}]`);

  for (;;) {
    const body = open[open.length - 1];
    const start = source.indexOf(opener, at);
    body.addText(source.slice(at, start < 0 ? undefined : start));
    if (start < 0) break;

    at = start + opener.length;
    const ending = source[at] === '{' ? `}${closer}` : closer;
    const end = source.indexOf(ending, at);
    if (end < 0) throw error('Improperly closed variable');
    const tag = source.slice(at, end);
    if (tag === '') throw error('Empty mustache');
    const [sigil, name] = [tag[0], tag.slice(1).trim()];
    at = end + ending.length;

    if (sigil === '#' || sigil === '^') {
      if (open.length > MAX_SECTION_DEPTH) throw error('Sections are nested too deeply');
      open.push(body.openSection(name, sigil === '^'));
    } else if (sigil === '/') {
      if (body.section?.name !== name)
        throw error(`Mismatched start/end tags: ${body.section?.name ?? null} != ${name}`);
      open.pop();
      open[open.length - 1].closeSection(body.section, body);
    } else if (sigil === '=') {
      const delimiters = name.replace(/=$/, '').trim().split(/\s+/);
      if (delimiters.length !== 2) throw error(`Invalid delimiter string: ${name}`);
      [opener, closer] = delimiters;
      body.addTag();
    } else if (sigil === '>' || sigil === '<') {
      throw error(`Cannot expand '${name}' because partial templates are not supported`);
    } else if (sigil === '{' || sigil === '&') {
      body.addTag({ kind: 'variable', name, escaped: false });
    } else {
      body.addTag(sigil === '!' ? undefined : { kind: 'variable', name: tag.trim(), escaped: true });
    }
  }
  if (open.length > 1) throw error(`Failed to close '${open.at(-1)?.section?.name}' tag`);
  top.addTag();
  return top.nodes;
}

/** The nodes of a template or section. It drops the space and line ends around sections that mustache.java drops. */
class Body {
  readonly nodes: TemplateNode[] = [];
  /** The text since the last tag or line end. */
  private pending = '';
  /** Whether the line so far holds only space and tags. */
  private isBlank = true;
  private dropsBlankLine: boolean;
  private spansLines = false;

  /** `startsLine` holds until a tag comes on the line. */
  constructor(
    readonly section: SectionTag | undefined,
    private startsLine: boolean,
  ) {
    this.dropsBlankLine = section !== undefined;
  }

  addText(text: string): void {
    for (const [, line, lineEnd] of text.matchAll(/(.*?)(\r?\n|$)/gs)) {
      this.pending += line;
      this.isBlank &&= /^[ \t]*$/.test(line);
      if (lineEnd !== '') this.endLine(lineEnd);
    }
  }

  addTag(node?: TemplateNode): void {
    this.keepPending();
    if (node !== undefined) this.nodes.push(node);
    this.startsLine = false;
  }

  openSection(name: string, inverted: boolean): Body {
    return new Body({ name, inverted }, this.startsLine && this.isBlank);
  }

  closeSection(tag: SectionTag, inner: Body): void {
    if (!inner.startsLine || !inner.isBlank) inner.keepPending();
    if (this.isBlank && inner.spansLines) this.pending = '';
    this.addTag({ kind: 'section', ...tag, body: inner.nodes });
    this.dropsBlankLine = inner.spansLines;
    this.spansLines ||= inner.spansLines;
  }

  private endLine(lineEnd: string): void {
    if (!this.dropsBlankLine || !this.isBlank) this.pending += lineEnd;
    this.keepPending();
    this.dropsBlankLine = false;
    this.isBlank = true;
    this.startsLine = true;
    this.spansLines = true;
  }

  private keepPending(): void {
    const last = this.nodes.at(-1);
    if (last?.kind === 'text') last.text += this.pending;
    else if (this.pending !== '') this.nodes.push({ kind: 'text', text: this.pending });
    this.pending = '';
  }
}
