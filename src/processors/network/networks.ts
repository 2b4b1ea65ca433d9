import { BoundedCache } from '../../java/bounded-cache.js';
import { JavaException } from '../../java/exception.js';
import { type IpAddress, type IpRange, isInRange, parseCidr } from '../../java/net/ip-address.js';

type Network = (address: IpAddress) => boolean;

function anyOf(...blocks: string[]): Network {
  const ranges = blocks.map((block) => parseCidr(block) as IpRange);
  return (address) => ranges.some((range) => isInRange(address, range));
}

function either(first: Network, second: Network): Network {
  return (address) => first(address) || second(address);
}

function noneOf(...networks: Network[]): Network {
  return (address) => !networks.some((contains) => contains(address));
}

/** An IPv6 multicast address names its scope in its fourth digit, whatever the flags in the third. */
function multicastScope(scope: number): Network {
  return (address) => typeof address !== 'number' && (address[0] & 0xff0f) === (0xff00 | scope);
}

const loopback = anyOf('127.0.0.0/8', '::1');
const unspecified = anyOf('0.0.0.0', '::');
const broadcast = anyOf('255.255.255.255');
const multicast = anyOf('224.0.0.0/4', 'ff00::/8');
const linkLocal = anyOf('169.254.0.0/16', 'fe80::/10');
const privateUse = anyOf('10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16', 'fd00::/8');
const interfaceMulticast = multicastScope(1);
const linkMulticast = either(anyOf('224.0.0.0/24'), multicastScope(2));
const unicast = noneOf(broadcast, unspecified, loopback, multicast, linkLocal);

const NAMED_NETWORKS = new Map(
  Object.entries({
    loopback,
    unspecified,
    multicast,
    unicast,
    global_unicast: unicast,
    link_local_unicast: linkLocal,
    link_local_multicast: linkMulticast,
    interface_local_multicast: interfaceMulticast,
    private: privateUse,
    public: noneOf(privateUse, loopback, unspecified, linkLocal, linkMulticast, interfaceMulticast, broadcast),
  }),
);

/** Each network by its name, CIDR block or single address. */
export const NETWORKS = new BoundedCache(1024, (name: string): Network | JavaException => {
  const range = parseCidr(name);
  return range instanceof JavaException ? (NAMED_NETWORKS.get(name) ?? range) : (address) => isInRange(address, range);
});
