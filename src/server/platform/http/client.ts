import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { type Address, type AddressRange, inRanges, networkOf, parseAddress } from '../address-ranges.ts';
import { ApiError } from './api-error.ts';

export interface Client {
  ip: Address;
  address: string;
  /** What limits count as one client. */
  network: string;
}

const clientAt = (ip: Address): Client => ({ ip, address: ip.toString().slice(0, 64), network: networkOf(ip) });

const peers = new WeakMap<Socket, Client>();

function peerOf(socket: Socket) {
  let peer = peers.get(socket);
  if (!peer) {
    const ip = parseAddress(socket.remoteAddress ?? '');
    if (!ip) throw new ApiError('malformed_request', { reason: 'connection_closed' });
    peer = clientAt(ip);
    peers.set(socket, peer);
  }
  return peer;
}

const withoutPort = (hop: string) => hop.trim().replace(/^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2');

/** Reads `X-Forwarded-For` from the right, and only for as long as a trusted proxy wrote it. */
export function clientOf({ socket, headers }: IncomingMessage, trustedProxies: AddressRange[]): Client {
  let client = peerOf(socket);
  const forwarded = headers['x-forwarded-for'];
  if (!forwarded) return client;
  for (const hop of String(forwarded).split(',').reverse()) {
    if (!inRanges(client.ip, trustedProxies)) break;
    const ip = parseAddress(withoutPort(hop));
    // Falling back to the proxy's own address would give a stranger the proxy's standing.
    if (!ip) throw new ApiError('malformed_request', { detail: 'X-Forwarded-For holds something that is no address' });
    client = clientAt(ip);
  }
  return client;
}
