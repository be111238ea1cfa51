import type { EventEmitter } from 'node:events';
import { connect, type Socket } from 'node:net';
import type { Readable } from 'node:stream';
import type { MysqlPool, MysqlPoolConnection, MysqlStreamOptions } from 'kysely';
import { createConnection, createPool, type Pool, type PoolOptions } from 'mysql2';
import { second } from '../clock.ts';

type Options = PoolOptions & { host: string; port: number };
type Taker = (error: unknown, connection: MysqlPoolConnection) => void;

const suspiciousWait = 2 * second;
const probePatience = 5 * second;

/** The driver tells a callback that its connection is lost, but leaves a stream of rows waiting for ever. */
function failStreamsWhenLost(connection: MysqlPoolConnection & EventEmitter) {
  const query = connection.query.bind(connection);
  let rows: Readable | undefined;
  let loss: Error | undefined;
  connection.on('error', (error) => {
    loss = error;
    rows?.destroy(error);
  });
  const watchedQuery = (sql: string, values: unknown[], callback?: Parameters<typeof query>[2]) => {
    if (callback) return query(sql, values, callback);
    return {
      stream(options: MysqlStreamOptions) {
        rows = query(sql, values).stream(options) as Readable;
        return loss ? rows.destroy(loss) : rows;
      },
    };
  };
  Object.assign(connection, { query: watchedQuery });
}

/**
 * A database that freezes closes no connection, so its callers would wait for ever. A deadline on each statement
 * would also end a long import or migration. So once anybody has waited a while, this pool asks on a fresh
 * connection whether the server is still there, and if not, fails everything that is under way.
 */
export class WatchedPool implements MysqlPool {
  readonly #options: Options;
  readonly #sockets = new Set<Socket>();
  readonly #inLine = new Map<Taker, number>();
  readonly #lentAt = new Map<object, number>();
  readonly #watch = setInterval(() => this.#check(), second).unref();
  #pool: Pool;
  #probing = false;

  constructor(options: Options) {
    this.#options = { ...options, stream: () => this.#openSocket() };
    this.#pool = this.#openPool();
  }

  getConnection(take: Taker) {
    this.#inLine.set(take, performance.now());
    this.#pool.getConnection((error, connection) => {
      if (!this.#inLine.delete(take)) return;
      // Whatever reason the server gives for turning a connection away, it is an outage and no fault of the request.
      if (error) Object.assign(error, { fatal: true });
      else this.#lentAt.set(connection, performance.now());
      take(error, connection);
    });
  }

  /** Every statement has ended by now, so a goodbye that fails is of no consequence. */
  end(done: (error: unknown) => void) {
    clearInterval(this.#watch);
    this.#pool.end(() => done(undefined));
  }

  #openPool() {
    return createPool(this.#options)
      .on('connection', (connection) => connection.on('error', () => this.#lentAt.delete(connection)))
      .on('connection', failStreamsWhenLost)
      .on('release', (connection) => this.#lentAt.delete(connection));
  }

  #openSocket() {
    const { host, port, socketPath } = this.#options;
    // Keep-alive finds a connection whose server has since been replaced by another at the same address.
    const socket = socketPath
      ? connect(socketPath)
      : connect({ host, port, noDelay: true, keepAlive: true, keepAliveInitialDelay: 10 * second });
    // The driver tells TLS no host when that is an IP address. Node.js then checks the certificate against this
    // field, which it fills only for names, and failing that against "localhost".
    Object.assign(socket, { _host: host });
    this.#sockets.add(socket);
    return socket.once('close', () => this.#sockets.delete(socket));
  }

  #check() {
    const [firstInLineSince = Infinity] = this.#inLine.values();
    const longestWait = performance.now() - Math.min(firstInLineSince, ...this.#lentAt.values());
    if (this.#probing || longestWait < suspiciousWait) return;
    this.#probing = true;
    const deadline = setTimeout(() => this.#abandon(), probePatience).unref();
    const probe = createConnection({ ...this.#options, connectTimeout: 0 }).on('error', () => {});
    // Even a refusal, such as "too many connections", shows that the server is not frozen.
    probe.ping(() => {
      clearTimeout(deadline);
      probe.end(() => {});
      this.#probing = false;
    });
  }

  #abandon() {
    const error = Object.assign(new Error('The database does not answer'), { code: 'ETIMEDOUT', fatal: true });
    const [pool, inLine] = [this.#pool, [...this.#inLine.keys()]];
    this.#pool = this.#openPool();
    this.#inLine.clear();
    this.#lentAt.clear();
    pool.end(() => {});
    for (const socket of this.#sockets) socket.destroy(error);
    for (const take of inLine) take(error, undefined as never);
  }
}
