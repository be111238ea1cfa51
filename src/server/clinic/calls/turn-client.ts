import { createHash, createHmac, randomBytes } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { type EventEmitter, on, once } from 'node:events';
import { connect, isIP } from 'node:net';
import { connect as connectTls } from 'node:tls';
import type { RelayAddress } from './relay-address.ts';

// As much of TURN (RFC 8656) as it takes to ask a relay for a port, and what it would let that port reach.

const methods = { allocate: 0x003, refresh: 0x004, createPermission: 0x008 };
const types = {
  username: 0x06,
  integrity: 0x08,
  error: 0x09,
  lifetime: 0x0d,
  peer: 0x12,
  realm: 0x14,
  nonce: 0x15,
  relayed: 0x16,
  transport: 0x19,
};
const cookie = 0x2112a442;
const headerBytes = 20;

const words = (...values: number[]) => Buffer.from(values.flatMap((value) => [(value >>> 8) & 0xff, value & 0xff]));
const attribute = (type: number, value: Buffer) =>
  Buffer.concat([words(type, value.length), value, Buffer.alloc(-value.length & 3)]);

function requestOf(method: number, attributes: Buffer[], key?: Buffer) {
  const body = Buffer.concat(attributes);
  // The length counts the signature that is still to be added.
  const message = Buffer.concat([
    words(method, body.length + (key ? 24 : 0), cookie >>> 16, cookie),
    randomBytes(12),
    body,
  ]);
  return key
    ? Buffer.concat([message, attribute(types.integrity, createHmac('sha1', key).update(message).digest())])
    : message;
}

function replyIn(message: Buffer) {
  const found = new Map<number, Buffer>();
  for (let at = headerBytes; at + 4 <= message.length; ) {
    const length = message.readUInt16BE(at + 2);
    found.set(message.readUInt16BE(at), message.subarray(at + 4, at + 4 + length));
    at += 4 + length + (-length & 3);
  }
  const error = found.get(types.error);
  return { found, refusal: error && (error.readUInt8(2) & 7) * 100 + error.readUInt8(3) };
}

async function open({ host, port, over }: RelayAddress, signal: AbortSignal) {
  if (over === 'udp') {
    const { address, family } = await lookup(host);
    const socket = createSocket({ type: family === 6 ? 'udp6' : 'udp4', signal });
    socket.connect(port, address);
    await once(socket, 'connect', { signal });
    return { socket: socket as EventEmitter, event: 'message', send: (bytes: Buffer) => socket.send(bytes) };
  }
  const socket =
    over === 'tls' ? connectTls({ host, port, servername: isIP(host) ? undefined : host }) : connect({ host, port });
  signal.addEventListener('abort', () => socket.destroy());
  await once(socket, over === 'tls' ? 'secureConnect' : 'connect', { signal });
  return { socket: socket as EventEmitter, event: 'data', send: (bytes: Buffer) => socket.write(bytes) };
}

async function converse(address: RelayAddress, login: { username: string; credential: string }, signal: AbortSignal) {
  const { socket, event, send } = await open(address, signal);
  // One that comes between two questions would otherwise end the process.
  socket.on('error', () => {});

  async function ask(request: Buffer) {
    const arrivals = on(socket, event, { signal });
    const repeating = address.over === 'udp' ? setInterval(() => send(request), 1000) : undefined;
    send(request);
    try {
      let received = Buffer.alloc(0);
      for await (const [bytes] of arrivals) {
        received = Buffer.concat([received, bytes]);
        if (received.length < headerBytes || received.length < headerBytes + received.readUInt16BE(2)) continue;
        if (received.subarray(4, headerBytes).equals(request.subarray(4, headerBytes))) break;
        received = Buffer.alloc(0);
      }
      return replyIn(received);
    } finally {
      clearInterval(repeating);
    }
  }

  const overUdp = attribute(types.transport, words(17 << 8, 0));
  const { found, refusal: challenge } = await ask(requestOf(methods.allocate, [overUdp]));
  const [realm, nonce] = [found.get(types.realm), found.get(types.nonce)];
  if (!challenge) return 'open';
  if (!realm || !nonce) return challenge;
  const key = createHash('md5').update(`${login.username}:${realm}:${login.credential}`).digest();
  const proof = [
    attribute(types.username, Buffer.from(login.username)),
    attribute(types.realm, realm),
    attribute(types.nonce, nonce),
  ];
  const askSigned = (method: number, about: Buffer) => ask(requestOf(method, [about, ...proof], key));
  const refuses = async (peer: Buffer) =>
    (await askSigned(methods.createPermission, attribute(types.peer, peer))).refusal;

  const { found: given, refusal } = await askSigned(methods.allocate, overUdp);
  if (refusal) return refusal;
  // The port is an IPv4 one, whose address is written the same way in every message.
  const isShut = await refuses(given.get(types.relayed) ?? Buffer.alloc(0));
  // 192.0.2.1 is reserved for examples, and nothing is sent to it.
  const isLocked = await refuses(words(1, 9 ^ (cookie >>> 16), 0xc000 ^ (cookie >>> 16), 0x0201 ^ cookie));
  await askSigned(methods.refresh, attribute(types.lifetime, words(0, 0)));
  if (!isLocked) return 'open';
  return isShut ? 'shut' : 'locked';
}

/** Returns whether the relay is open to other hosts, locked to itself or shut even to that, or the code with which it refuses a port. */
export async function tryRelay(address: RelayAddress, login: { username: string; credential: string }) {
  const ending = new AbortController();
  const deadline = setTimeout(() => ending.abort(), 5000);
  try {
    return await converse(address, login, ending.signal);
  } catch (error) {
    throw ending.signal.aborted ? Object.assign(new Error('The relay did not answer'), { code: 'ETIMEDOUT' }) : error;
  } finally {
    clearTimeout(deadline);
    ending.abort();
  }
}
