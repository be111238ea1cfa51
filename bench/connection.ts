import { once } from 'node:events';
import { connect } from 'node:tls';

// The load generator shares the machine with the server. Through node:https it would cost more than the bare
// server does, and so flatter every ratio. This speaks just enough HTTP/1.1 to check each answer.

/** The bytes of a request under /api, which can be sent any number of times. */
export function request(
  method,
  path,
  { cookie = undefined, body = undefined, proof = undefined, background = false } = {},
) {
  const json = body ? JSON.stringify(body) : '';
  const lines = [`${method} /api${path} HTTP/1.1`, 'host: localhost'];
  if (cookie) lines.push(`cookie: ${cookie}`);
  if (proof) lines.push(`x-proof: ${proof}`);
  if (background) lines.push('x-background: 1');
  if (body) lines.push('content-type: application/json', `content-length: ${Buffer.byteLength(json)}`);
  return Buffer.from(`${lines.join('\r\n')}\r\n\r\n${json}`);
}

/** Undefined until the whole answer is there. A chunked body keeps its chunk sizes, which no check minds. */
function parse(received) {
  const headEnd = received.indexOf('\r\n\r\n');
  if (headEnd < 0) return undefined;
  const [head, body] = [received.slice(0, headEnd), received.slice(headEnd + 4)];
  const length = /\r\ncontent-length: (\d+)/i.exec(head)?.[1];
  const complete = length ? body.length >= Number(length) : body.endsWith('0\r\n\r\n');
  return complete ? { status: Number(head.slice(9, 12)), head, body } : undefined;
}

/** One kept-alive HTTPS connection with one request at a time. `from` is the loopback address to connect from. */
export async function openConnection(server, from = undefined) {
  const port = Number(server.settings.CLINIC_PORT);
  const socket = connect({ host: '127.0.0.1', port, localAddress: from, ca: server.certificate }).setNoDelay();
  await once(socket, 'secureConnect');
  let received = '';
  let waiting = {};
  socket.on('data', (bytes) => {
    received += bytes.toString('latin1');
    const answer = parse(received);
    if (!answer) return;
    received = '';
    waiting.resolve(answer);
  });
  socket.on('close', () => waiting.reject?.(new Error(`${server.url} closed a connection`)));
  return {
    send: (bytes) =>
      new Promise((resolve, reject) => {
        waiting = { resolve, reject };
        socket.write(bytes);
      }),
    close: () => socket.destroy(),
  };
}
