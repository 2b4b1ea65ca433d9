/** `Processors`, which lends scripts the logic of some processors. */

import { parseByteSize } from '../../../engine/ingest-functions/byte-size.js';
import { communityId, INCOMPLETE_FLOW } from '../../../engine/ingest-functions/community-id.js';
import { parseJsonText } from '../../../engine/ingest-functions/json-text.js';
import { uriParts } from '../../../engine/ingest-functions/uri-parts.js';
import { mapGet, mapPutAll } from '../../../java/collections/any-key.js';
import { notNull } from '../../../java/collections/errors.js';
import { illegalArgument } from '../../../java/exception.js';
import { urlDecode } from '../../../java/net/url-decode.js';
import { isMap, type JavaMap, type Value } from '../../../java/values.js';
import { defineClass } from '../define-class.js';
import { alike, forAll, orThrow } from '../members.js';

type Flow = [string | null, string | null, Value, Value, Value, Value, Value, Value, number?];

function flowHash(
  ...[sourceIp, destinationIp, ianaNumber, transport, sourcePort, destinationPort, icmpType, icmpCode, seed]: Flow
): string {
  const flow = { sourceIp, destinationIp, ianaNumber, transport, sourcePort, destinationPort, icmpType, icmpCode };
  return orThrow(communityId(flow, seed) ?? illegalArgument(INCOMPLETE_FLOW));
}

const COMMUNITY_ID = 'static String communityId(String, String, Object, Object, Object, Object, Object, Object';

export const PROCESSORS_CLASS = defineClass({
  name: 'org.elasticsearch.ingest.common.Processors',
  members: {
    ...alike([`${COMMUNITY_ID})`, `${COMMUNITY_ID}, int)`], flowHash),
    ...forAll(Object.entries({ json: true, jsonLenient: false }), ([name, strict]) => {
      const parse = (value: Value) => orThrow(parseJsonText(value, { allowDuplicateKeys: false, strict }));
      return {
        [`static Object ${name}(Object)`]: parse,
        [`static void ${name}(Map, String)`]: (map: JavaMap, key: string) => {
          const fields = parse(mapGet(map, key) ?? null);
          if (!isMap(fields)) throw illegalArgument('cannot add non-map fields to root of document');
          mapPutAll(map, fields);
        },
      };
    }),
    'static Map uriParts(String)': (text: string) => orThrow(uriParts(notNull(text))),
    'static String lowercase(String)': (text: string) => text.toLowerCase(),
    'static String uppercase(String)': (text: string) => text.toUpperCase(),
    'static String urlDecode(String)': (text: string) => orThrow(urlDecode(text)),
    'static long bytes(String)': (text: string) => orThrow(parseByteSize(text)),
  },
});
