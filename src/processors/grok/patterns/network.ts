/** Addresses, host names, paths and URIs. */
import { either, joined, optional, re, type Topic } from './notation.js';

const OCTET = re`(?:[01]?\d\d?|2[0-4]\d|25[0-5])`;
/** Within an IPv6 address an octet has no leading zero, and its longest reading comes first. */
const STRICT_OCTET = re`(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)`;

const groupsBeforeGap = (count: number) => (count === 0 ? ':' : re`(?:\h{1,4}:){${count}}`);
const groupsAfterGap = (least: number, most: number) => re`(?::\h{1,4}){${least},${most}}`;

const IPV6_ENDING_IN_GROUP = [
  re`${groupsBeforeGap(7)}\h{1,4}`,
  ...[6, 5, 4, 3, 2, 1, 0].map((count) => groupsBeforeGap(count) + groupsAfterGap(1, 7 - count)),
];
const IPV6_ENDING_IN_IPV4 = joined(
  either(
    groupsBeforeGap(6),
    ...[5, 4, 3, 2, 1, 0].map((count) => `${groupsBeforeGap(count)}${groupsAfterGap(0, 5 - count)}:`),
  ),
  re`${STRICT_OCTET}(?:\.${STRICT_OCTET}){3}`,
);
const IPV6_ENDING_IN_GAP = re`(?:(?:\h{1,4}:){1,7}|:):`;

const LABEL = re`[a-zA-Z\d][-a-zA-Z\d]{0,62}`;
const MAILBOX_CHARACTER = "[-\\w!#$%&'*+/=?^`{|}~]";
const PATH_PUNCTUATION = '-/_%!$@:.,+~';
const URI_CHARACTERS = re`-\w/$.+!*'(){},~:;=@#%&`;
const QUERY = re`[${URI_CHARACTERS}|?\[\]<>]*`;

export const credentials = (user: string) => optional(user, optional(':[^@]*'), '@');

export const network: Topic = {
  both: {
    CISCOMAC: re`\h{4}\.\h{4}\.\h{4}`,
    WINDOWSMAC: re`\h\h(?:-\h\h){5}`,
    COMMONMAC: re`\h\h(?::\h\h){5}`,
    MAC: '%{CISCOMAC}|%{WINDOWSMAC}|%{COMMONMAC}',

    IPV4: re`(?<!\d)(?:${OCTET}\.){3}${OCTET}(?!\d)`,
    // The look-ahead changes no match: it spares other text the sixteen forms.
    IPV6: joined(
      re`(?=\h{0,4}:)`,
      either(...IPV6_ENDING_IN_GROUP, IPV6_ENDING_IN_IPV4, IPV6_ENDING_IN_GAP),
      optional('%.+'),
    ),
    IP: '%{IPV6}|%{IPV4}',
    HOSTNAME: re`\b${LABEL}(?:\.${LABEL})*\.?`,
    IPORHOST: '%{IP}|%{HOSTNAME}',
    HOSTPORT: '%{IPORHOST}:%{POSINT}',
    EMAILADDRESS: '%{EMAILLOCALPART}@%{HOSTNAME}',

    PATH: either('%{UNIXPATH}', '%{WINPATH}'),
    WINPATH: re`(?:[a-zA-Z]+:|\\)\\[^?*]*`,
    TTY: re`/dev/(?:pts|tty)\w*/?\d+`,

    URN: re`urn:[a-zA-Z\d][-a-zA-Z\d]{0,31}:(?:%\h\h|[-\w()+,.:=@;$!*'/?#])+`,
    URIPROTO: re`[a-zA-Z][-+.a-zA-Z\d]+`,
    URIHOST: '%{IPORHOST}(?::%{POSINT:port|})?',
    URIPATH: `/[${URI_CHARACTERS}]*`,
  },
  legacy: {
    EMAILLOCALPART: re`[a-zA-Z][\w+,\-./:;<=]+`,
    UNIXPATH: re`/[${PATH_PUNCTUATION}\w]*(?:\\.[${PATH_PUNCTUATION}\w]*)*`,
    URIPARAM: re`\?${QUERY}`,
    URIPATHPARAM: '%{URIPATH}%{URIPARAM}?',
    URI: `%{URIPROTO}://${credentials('%{USER}')}%{URIHOST}?%{URIPATHPARAM}?`,
  },
  v1: {
    EMAILLOCALPART: re`${MAILBOX_CHARACTER}{1,64}(?:\.${MAILBOX_CHARACTER}{1,62}){0,63}`,
    UNIXPATH: `/[${PATH_PUNCTUATION}[:alnum:]]*`,
    URIQUERY: QUERY,
    URIPARAM: re`\?%{URIQUERY}`,
    URIPATHPARAM: re`%{URIPATH}(?:\?%{URIQUERY})?`,
    URI: re`%{URIPROTO}://${credentials('%{USER}')}%{URIHOST}?(?:%{URIPATH}(?:\?%{URIQUERY})?)?`,
  },
};
