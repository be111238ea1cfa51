import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';

export type Ip = ipaddr.IPv4 | ipaddr.IPv6;
export type IpRange = [network: Ip, prefixLength: number];

/** IPv6 written in full, with room for a zone or a prefix length. */
const longestIp = 100;

/** Takes the standard spellings only (no `010.1`), and reads IPv4 written as IPv6 as the IPv4 that it is. */
export function parseIp(text: string): Ip | undefined {
  return text.length <= longestIp && isIP(text) && ipaddr.isValid(text) ? ipaddr.process(text) : undefined;
}

/** A URL writes an IPv6 host in brackets, which sockets and certificates do not take. */
export const withoutBrackets = (host: string) => host.replace(/^\[|\]$/g, '');

export function parseRange(text: string): IpRange | undefined {
  if (text.length > longestIp) return undefined;
  const [, network = '', prefix] = /^([^/%]+)(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  const ip = parseIp(network);
  if (!ip) return undefined;
  const bits = ip.kind() === 'ipv4' ? 32 : 128;
  const writtenBits = isIP(network) === 4 ? 32 : 128;
  const prefixLength = Number(prefix ?? writtenBits) - (writtenBits - bits);
  return prefixLength >= 0 && prefixLength <= bits ? [ip, prefixLength] : undefined;
}

export function formatRange([network, prefixLength]: IpRange) {
  return prefixLength === network.toByteArray().length * 8 ? network.toString() : `${network}/${prefixLength}`;
}

export const inRanges = (ip: Ip, ranges: IpRange[]) =>
  ranges.some((range) => ip.kind() === range[0].kind() && ip.match(range));

/** One IPv6 subscriber is given a whole /64, so that is what counts as one client. */
export function networkOf(ip: Ip) {
  if (ip instanceof ipaddr.IPv4) return ip.toString();
  return `${new ipaddr.IPv6([...ip.parts.slice(0, 4), 0, 0, 0, 0])}/64`;
}

export const isLoopback = (host: string) =>
  /(^|\.)localhost$/.test(host) || parseIp(withoutBrackets(host))?.range() === 'loopback';
