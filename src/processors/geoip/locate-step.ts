import type { Step } from '../../engine/define-processor.js';
import type { IngestDocument } from '../../engine/document.js';
import type { ProcessorContext } from '../../engine/processor-context.js';
import { illegalArgument, JavaException } from '../../java/exception.js';
import { keysOf } from '../../java/maps.js';
import { isMap, type JavaMap, type Value } from '../../java/values.js';
import { type Locator, type LocatorOptions, watchLocator } from './locator.js';

interface LocateOptions extends LocatorOptions {
  field: string;
  target_field: string;
  ignore_missing: boolean;
  first_only: boolean;
}

type Found = JavaMap | (JavaMap | null)[];

export function locateStep(options: LocateOptions, context: ProcessorContext): Step {
  const currentLocator = watchLocator(options, context);
  const refusal = currentLocator();
  if (refusal instanceof JavaException) throw context.attribute(refusal, 'properties');
  const source = context.field(options.field);
  const target = context.field(options.target_field);
  const tags = context.field('tags');
  const unavailable = `_${context.type}_database_unavailable_${options.database_file}`;

  return (document) => {
    const locate = currentLocator();
    if (locate === undefined) {
      const present = tags.get(document);
      return tags.set(document, present === undefined ? [unavailable] : [present, unavailable].flat());
    }
    if (locate instanceof JavaException) return locate;
    const value = source.get(document);
    if (value === undefined || value === null) {
      if (options.ignore_missing) return undefined;
      return value === null
        ? illegalArgument(`field [${options.field}] is null, cannot extract geoip information.`)
        : source.whyMissing(document);
    }
    const found = typeof value === 'string' ? locate(value) : locateEach(value, locate, options);
    if (found === null || found instanceof JavaException) return found ?? undefined;
    return context.scope.flexible
      ? writeApart(document, options.target_field, found, context)
      : target.set(document, found);
  };
}

function locateEach(
  list: Value,
  locate: Locator,
  { field, first_only: firstOnly }: LocateOptions,
): Found | null | JavaException {
  if (!Array.isArray(list)) return illegalArgument(`field [${field}] should contain only string or array of strings`);
  const places: (JavaMap | null)[] = [];
  for (const ip of list) {
    if (typeof ip !== 'string') return illegalArgument(`array in field [${field}] should only contain strings`);
    const place = locate(ip);
    if (place instanceof JavaException || (place !== null && firstOnly)) return place;
    places.push(place);
  }
  return places.some((place) => place !== null) ? places : null;
}

/** With flexible field access each property is a field of its own, and a location is `[lon, lat]`. */
function writeApart(document: IngestDocument, target: string, found: Found, context: ProcessorContext): void {
  const names = new Set([found].flat().flatMap((place) => keysOf(place ?? {})));
  for (const name of names) {
    const valueIn = (place: JavaMap | null): Value => {
      const value = place?.[name] ?? null;
      return isMap(value) ? [value.lon ?? null, value.lat ?? null] : value;
    };
    context.dynamicField(`${target}.${name}`).set(document, Array.isArray(found) ? found.map(valueIn) : valueIn(found));
  }
}
