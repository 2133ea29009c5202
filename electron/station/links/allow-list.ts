import { BlockList, isIP } from 'node:net';

/** A dual-stack socket reports an IPv4 peer as `::ffff:192.0.2.10`. */
export function plainAddress(address: string): string {
  return address.replace(/^::ffff:(?=\d+\.)/i, '');
}

function familyOf(address: string): 'ipv4' | 'ipv6' {
  return isIP(address) === 4 ? 'ipv4' : 'ipv6';
}

function parseRange(range: string): { address: string; bits: number } | undefined {
  const [, address = '', prefix] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(range) ?? [];
  const most = isIP(address) === 4 ? 32 : 128;
  const bits = Number(prefix ?? most);
  return isIP(address) && bits <= most ? { address, bits } : undefined;
}

/** An address, or a range in CIDR form. */
export function isRange(range: string): boolean {
  return parseRange(range) !== undefined;
}

export function allowList(ranges: readonly string[]): (address: string) => boolean {
  const list = new BlockList();
  for (const { address, bits } of ranges.flatMap((range) => parseRange(range) ?? []))
    list.addSubnet(address, bits, familyOf(address));
  return (address) => isIP(address) !== 0 && list.check(address, familyOf(address));
}
