import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { ApiError } from '../api-error.ts';
import { type Ip, type IpRange, inRanges, networkOf, parseIp } from '../ip-ranges.ts';

export interface Client {
  ip: string;
  parsedIp: Ip;
  /** What limits count as one client. */
  network: string;
}

const clientAt = (ip: Ip): Client => ({ ip: ip.toString().slice(0, 64), parsedIp: ip, network: networkOf(ip) });

const peers = new WeakMap<Socket, Client>();

function peerOf(socket: Socket) {
  let peer = peers.get(socket);
  if (!peer) {
    const ip = parseIp(socket.remoteAddress ?? '');
    if (!ip) throw new ApiError('malformed_request', { reason: 'connection_closed' });
    peer = clientAt(ip);
    peers.set(socket, peer);
  }
  return peer;
}

const withoutPort = (hop: string) => hop.trim().replace(/^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2');

/** Reads `X-Forwarded-For` from the right, and only for as long as a trusted proxy wrote it. */
export function clientOf({ socket, headers }: IncomingMessage, trustedProxies: IpRange[]): Client {
  let client = peerOf(socket);
  const forwarded = headers['x-forwarded-for'];
  if (!forwarded) return client;
  for (const hop of String(forwarded).split(',').reverse()) {
    if (!inRanges(client.parsedIp, trustedProxies)) break;
    const ip = parseIp(withoutPort(hop));
    // Falling back to the proxy's own address would give a stranger the proxy's standing.
    if (!ip) throw new ApiError('malformed_request', { detail: 'X-Forwarded-For holds something that is no address' });
    client = clientAt(ip);
  }
  return client;
}
