import type { Server } from 'node:https';
import type { Socket } from 'node:net';

/**
 * When the server closes, each connection goes as soon as every request on it has been answered. Node.js would wait for the
 * first request of one that a browser opened ahead of need, and drop one whose next request came before the last response
 * counted as written.
 */
export function closeConnectionsOnceIdle(server: Server) {
  const unanswered = new Map<Socket, number>();
  let closing = false;

  function count(socket: Socket, change: number) {
    const before = unanswered.get(socket);
    if (before === undefined) return;
    unanswered.set(socket, before + change);
    // Half closed, it would take one more request and have no way to answer it.
    if (closing && before + change === 0) socket.destroy();
  }

  server.on('secureConnection', (socket) => {
    unanswered.set(
      socket.once('close', () => unanswered.delete(socket)),
      0,
    );
    count(socket, 0);
  });
  server.prependListener('request', ({ socket }, response) => {
    count(socket, 1);
    response.once('finish', () => count(socket, -1));
  });
  server.closeIdleConnections = () => {
    closing = true;
    for (const socket of unanswered.keys()) count(socket, 0);
  };
}
