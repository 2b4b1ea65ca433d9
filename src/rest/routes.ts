/** A route table for code that answers a BackendRequest itself, with no HTTP server in between. */
import { illegalArgument } from '../java/exception.js';

/** Methods with spaces between, a path such as `/{index}/_doc/{id}`, and what serves it. The first that fits wins. */
export type Route<Handler> = [methods: string, pattern: string, handler: Handler];

export interface RouteMatch<Handler> {
  handler: Handler;
  params: Record<string, string | undefined>;
  query: URLSearchParams;
}

const segmentsOf = (path: string) => path.split('/').filter((segment) => segment !== '');

export function withoutQuery(path: string): string {
  return path.split('?', 1)[0] ?? '';
}

function fits(expected: string, segment: string): boolean {
  // `{index}` leaves `/_bulk` and its like to other routes.
  if (expected === '{index}') return !segment.startsWith('_') || segment === '_all';
  return expected.startsWith('{') || expected === segment;
}

function decode(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    throw illegalArgument(`invalid escape sequence in [${segment}]`);
  }
}

export class RouteTable<Handler> {
  private readonly routes: { methods: string[]; pattern: string[]; handler: Handler }[];

  constructor(routes: Route<Handler>[]) {
    this.routes = routes.map(([methods, pattern, handler]) => ({
      methods: methods.split(' '),
      pattern: segmentsOf(pattern),
      handler,
    }));
  }

  has(method: string, path: string): boolean {
    return this.find(method, segmentsOf(withoutQuery(path))) !== undefined;
  }

  match(method: string, path: string): RouteMatch<Handler> | undefined {
    const pathname = withoutQuery(path);
    const segments = segmentsOf(pathname);
    const route = this.find(method, segments);
    if (route === undefined) return undefined;
    const params = route.pattern.flatMap((expected, at) =>
      expected.startsWith('{') ? [[expected.slice(1, -1), decode(segments[at] ?? '')]] : [],
    );
    const query = new URLSearchParams(path.slice(pathname.length));
    return { handler: route.handler, params: Object.fromEntries(params), query };
  }

  private find(method: string, segments: string[]) {
    return this.routes.find(
      ({ methods, pattern }) =>
        pattern.length === segments.length &&
        methods.includes(method) &&
        pattern.every((expected, at) => fits(expected, segments[at] ?? '')),
    );
  }
}
