import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';

export type Address = ipaddr.IPv4 | ipaddr.IPv6;
export type AddressRange = [network: Address, prefixLength: number];

/** IPv6 written in full, with room for a zone or a prefix length. */
const longestAddress = 100;

/** Takes the standard spellings only (no `010.1`), and reads IPv4 written as IPv6 as the IPv4 that it is. */
export function parseAddress(text: string): Address | undefined {
  return text.length <= longestAddress && isIP(text) && ipaddr.isValid(text) ? ipaddr.process(text) : undefined;
}

/** A URL writes an IPv6 host in brackets, which sockets and certificates do not take. */
export const withoutBrackets = (host: string) => host.replace(/^\[|\]$/g, '');

export function parseRange(text: string): AddressRange | undefined {
  if (text.length > longestAddress) return undefined;
  const [, network = '', prefix] = /^([^/%]+)(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  const address = parseAddress(network);
  if (!address) return undefined;
  const bits = address.kind() === 'ipv4' ? 32 : 128;
  const writtenBits = isIP(network) === 4 ? 32 : 128;
  const prefixLength = Number(prefix ?? writtenBits) - (writtenBits - bits);
  return prefixLength >= 0 && prefixLength <= bits ? [address, prefixLength] : undefined;
}

export function formatRange([network, prefixLength]: AddressRange) {
  return prefixLength === network.toByteArray().length * 8 ? network.toString() : `${network}/${prefixLength}`;
}

export const inRanges = (address: Address, ranges: AddressRange[]) =>
  ranges.some((range) => address.kind() === range[0].kind() && address.match(range));

/** One IPv6 subscriber is given a whole /64, so that is what counts as one client. */
export function networkOf(address: Address) {
  if (address instanceof ipaddr.IPv4) return address.toString();
  return `${new ipaddr.IPv6([...address.parts.slice(0, 4), 0, 0, 0, 0])}/64`;
}
