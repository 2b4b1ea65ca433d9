/** What a pipeline needs besides itself. It is read off the definition, so it works on one that we cannot compile. */
import { keysOf } from '../java/maps.js';
import { isMap, type JavaMap, type Value } from '../java/values.js';

export interface References {
  /** The ids of the pipelines that it calls, with `*` in place of each template. */
  calls: string[];
  /** The ids of stored scripts. */
  scripts: string[];
  /** The file names of GeoIP databases. */
  databases: string[];
  enrichPolicies: string[];
  processors: { type: string; options: JavaMap }[];
}

const DEFAULT_DATABASE = 'GeoLite2-City.mmdb';
const TEMPLATES = /\{\{.*\}\}/s;

export function referencesOf(definition: JavaMap): References {
  const processors = processorsIn([definition.processors, definition.on_failure]);
  const optionsOf = (...types: string[]) =>
    processors.filter(({ type }) => types.includes(type)).map(({ options }) => options);
  const conditions = processors.map(({ options }) => options.if).filter(isMap);
  return {
    calls: texts(optionsOf('pipeline').map(({ name }) => name)).map((name) => name.replace(TEMPLATES, '*')),
    scripts: texts([...optionsOf('script'), ...conditions].map(({ id }) => id)),
    databases: texts(optionsOf('geoip', 'ip_location').map((options) => options.database_file ?? DEFAULT_DATABASE)),
    enrichPolicies: texts(optionsOf('enrich').map((options) => options.policy_name)),
    processors,
  };
}

/** Those in lists of processors, and all that they hold. */
function processorsIn(lists: (Value | undefined)[]): References['processors'] {
  return lists
    .flat()
    .filter(isMap)
    .flatMap((entry) =>
      keysOf(entry).flatMap((type) => {
        // VirtualMetric writes options as a list of one-key maps.
        const written = entry[type];
        const options: JavaMap = isMap(written) ? written : Object.assign({}, ...[written].flat().filter(isMap));
        return [{ type, options }, ...processorsIn([options.processor, options.on_success, options.on_failure])];
      }),
    );
}

function texts(values: (Value | undefined)[]): string[] {
  return [...new Set(values.filter((value) => typeof value === 'string'))];
}
