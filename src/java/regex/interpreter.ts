/** Matches a tree step by step, in Java's order. It is slow, and serves only the patterns that no RegExp can stand for. */
import { EVERY_CHARACTER } from './char-set.js';
import { print } from './print.js';
import { contains, type Node, type Repeat } from './tree.js';

type Task =
  | Node
  | { readonly kind: 'close'; readonly group: number; readonly start: number }
  /** Decides about another round, after `count` of them, of which the last began at `start`. */
  | { readonly kind: 'round'; readonly loop: Repeat; readonly count: number; readonly start: number };

/** Never changed, so that going back to an earlier state needs no undoing. */
interface State {
  readonly tasks: { readonly first: Task; readonly rest: State['tasks'] } | undefined;
  readonly position: number;
  /** The start and end of each group that has matched. */
  readonly spans: readonly ([number, number] | undefined)[];
}

const before = (state: State, ...tasks: readonly Task[]): State => ({
  ...state,
  tasks: tasks.reduceRight((rest: State['tasks'], first) => ({ first, rest }), state.tasks),
});

export class Interpreter {
  private readonly regExps = new Map<Node, RegExp>();

  /** A match has each group under its number in `numbers`, as the printed RegExp's would. */
  constructor(
    private readonly tree: Node,
    private readonly numbers: readonly number[],
  ) {}

  /** Look-behinds are left to a RegExp, which can neither see our groups nor hand over its own. */
  static canRun(tree: Node): boolean {
    const usesGroups = (node: Node) => node.kind === 'capture' || node.kind === 'backreference';
    return !contains(tree, (node) => node.kind === 'look' && node.behind && contains(node, usesGroups));
  }

  exec(text: string, from: number, isSticky: boolean): RegExpExecArray | null {
    for (let start = from; start <= (isSticky ? from : text.length); start++) {
      const end = this.firstMatch(this.tree, { tasks: undefined, position: start, spans: [] }, text);
      if (end !== undefined) return this.resultOf(text, end.spans.toSpliced(0, 1, [start, end.position]), start);
      if ((text.codePointAt(start) ?? 0) > 0xffff) start++;
    }
    return null;
  }

  private resultOf(input: string, spans: State['spans'], index: number): RegExpExecArray {
    const indices: State['spans'][number][] = [];
    this.numbers.forEach((number, group) => {
      indices[number] = spans[group];
    });
    const texts = Array.from(indices, (span) => span && input.slice(...span));
    return Object.assign(texts, { index, input, indices }) as RegExpExecArray;
  }

  /** The state after `node`, with the tasks that were waiting. */
  private firstMatch(node: Node, start: State, text: string): State | undefined {
    const untried = [before({ ...start, tasks: undefined }, node)];
    for (let state = untried.pop(); state !== undefined; state = untried.pop()) {
      const { tasks } = state;
      if (tasks === undefined) return { ...state, tasks: start.tasks };
      const ways = this.waysOn(tasks.first, { ...state, tasks: tasks.rest }, text);
      for (let index = ways.length - 1; index >= 0; index--) untried.push(ways[index]);
    }
    return undefined;
  }

  /** In the order in which they are tried. */
  private waysOn(task: Task, state: State, text: string): State[] {
    const { position } = state;
    switch (task.kind) {
      case 'sequence':
        return [before(state, ...task.items)];
      case 'choice':
        return task.items.map((item) => before(state, item));
      case 'capture':
        return [before(state, task.body, { kind: 'close', group: task.group, start: position })];
      case 'close':
        return [{ ...state, spans: Object.assign([...state.spans], { [task.group]: [task.start, position] }) }];
      case 'repeat':
        return [before(state, { kind: 'round', loop: task, count: 0, start: -1 })];
      case 'round':
        return waysAfterRound(task, state);
      case 'atomic':
        return [this.firstMatch(task.body, state, text) ?? []].flat();
      case 'backreference':
        return waysAfterReference(task, state, text);
      case 'look': {
        if (task.behind) return this.waysAfterRegExp(task, state, text);
        const end = this.firstMatch(task.body, state, text);
        return (end === undefined) === task.negated ? [{ ...(end ?? state), position }] : [];
      }
      default:
        return this.waysAfterRegExp(task, state, text);
    }
  }

  private waysAfterRegExp(node: Node, state: State, text: string): State[] {
    let regExp = this.regExps.get(node);
    if (regExp === undefined) {
      const { source, flags } = print(node, EVERY_CHARACTER);
      regExp = new RegExp(source, `${flags}y`);
      this.regExps.set(node, regExp);
    }
    regExp.lastIndex = state.position;
    return regExp.test(text) ? [{ ...state, position: regExp.lastIndex }] : [];
  }
}

function waysAfterRound({ loop, count, start }: Task & { kind: 'round' }, state: State): State[] {
  if (start === state.position || count === loop.max) return [state];
  const again = before(state, loop.body, { kind: 'round', loop, count: count + 1, start: state.position });
  if (count < loop.min) return [again];
  return loop.lazy ? [state, again] : [again, state];
}

function waysAfterReference(
  { group, ignoreCase }: Node & { kind: 'backreference' },
  state: State,
  text: string,
): State[] {
  const span = state.spans[group];
  if (span === undefined) return [];
  const wanted = text.slice(...span);
  const found = text.slice(state.position, state.position + wanted.length);
  const isSame = ignoreCase ? found.toLowerCase() === wanted.toLowerCase() : found === wanted;
  return isSame ? [{ ...state, position: state.position + wanted.length }] : [];
}
