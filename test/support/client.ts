import { once } from 'node:events';
import { request } from 'node:https';
import { buffer } from 'node:stream/consumers';

/** A person's HTTP client, with a jar for the one cookie. Paths are under /api unless they are full addresses. */
export class Client {
  /** The value of the cookie. */
  token;
  /** Whoever last signed in through `signIn`, with their password. */
  user;

  /** `from` is a loopback address to connect from, such as 127.0.0.2. */
  constructor(server, { from = undefined, headers = {}, token = undefined } = {}) {
    Object.assign(this, { server, from, headers, token });
  }

  async send(method, path, body = undefined, headers = {}) {
    const isJson = body !== undefined && !Buffer.isBuffer(body);
    const payload = isJson ? Buffer.from(JSON.stringify(body)) : body;
    const outgoing = request(path.startsWith('https:') ? path : `${this.server.url}/api${path}`, {
      method,
      agent: this.server.agent,
      family: 4,
      localAddress: this.from,
      headers: {
        ...(isJson && { 'content-type': 'application/json' }),
        ...(payload && { 'content-length': payload.length }),
        ...(this.token && { cookie: `__Host-session=${this.token}` }),
        ...this.headers,
        ...headers,
      },
    });
    const [incoming] = await once(outgoing.end(payload), 'response');
    // A server that refuses a body early closes the connection under the rest of it.
    outgoing.on('error', () => {});
    const bytes = await buffer(incoming);
    const cookie = incoming.headers['set-cookie']?.[0];
    if (cookie) this.token = /^__Host-session=([^;]*)/.exec(cookie)[1] || undefined;
    const text = bytes.toString();
    const parsed = text && /[/+]json/.test(incoming.headers['content-type']) ? JSON.parse(text) : undefined;
    const status = incoming.statusCode;
    // `outcome` is "200", or for an error "409 slot_taken".
    const outcome = status < 400 ? String(status) : `${status} ${parsed?.code}`;
    return { status, outcome, headers: incoming.headers, body: parsed, text, bytes };
  }

  get = (path, headers?) => this.send('GET', path, undefined, headers);
  post = (path, body?, headers?) => this.send('POST', path, body, headers);
  put = (path, body?, headers?) => this.send('PUT', path, body, headers);
  patch = (path, body?, headers?) => this.send('PATCH', path, body, headers);
  delete = (path, headers?) => this.send('DELETE', path, undefined, headers);

  /** Every item of a list, page after page. */
  async all(path) {
    const items = [];
    let cursor = '';
    do {
      const page = ok(await this.get(`${path}${path.includes('?') ? '&' : '?'}${cursor && `cursor=${cursor}`}`));
      items.push(...page.items);
      cursor = page.nextCursor;
    } while (cursor);
    return items;
  }

  trySignIn = ({ login, password }, more = {}) => this.post('/session', { login, password, ...more });

  /** With no arguments, signs the same person in again, as after a jump of the clock. */
  async signIn(user = this.user, more = this.choices) {
    ok(await this.trySignIn(user, more));
    return Object.assign(this, { user, id: user.id, choices: more });
  }

  /** Someone else who holds a copy of the cookie. */
  copy = (options = {}) => new Client(this.server, { ...options, token: this.token });
}

/** The body of an answer that a test needs to be a success. */
export function ok(answer) {
  if (answer.status >= 300) throw new Error(`Expected success, got ${answer.status} ${answer.text}`);
  return answer.body;
}

/** How often each outcome occurs: `{ 201: 1, '409 slot_taken': 49 }`. */
export function tally(answers) {
  const counts = {};
  for (const { outcome } of answers) counts[outcome] = (counts[outcome] ?? 0) + 1;
  return counts;
}
