import { distance } from 'fastest-levenshtein';

/** A hint to add to an error about an unknown name; empty when no known name is near. */
export function didYouMean(name: string, knownNames: Iterable<string>): string {
  let nearest: string | undefined;
  let nearestDistance = Math.max(name.length > 4 ? 2 : 1, Math.floor(name.length / 3)) + 1;
  for (const known of knownNames) {
    const apart = isSwapOf(name, known) ? 1 : distance(name.toLowerCase(), known);
    if (apart < nearestDistance) [nearest, nearestDistance] = [known, apart];
  }
  return nearest === undefined ? '' : `; did you mean [${nearest}]?`;
}

function isSwapOf(name: string, known: string): boolean {
  return (
    name.length === known.length && distance(name, known) === 2 && [...name].sort().join() === [...known].sort().join()
  );
}
