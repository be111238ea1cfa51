import { createECDH, createHash, createHmac, hkdfSync, randomUUID } from 'node:crypto';
import { Client } from './client.ts';

// Written from docs/sessions.md. It shares no code with the server.

export function proofOf(key, method, path, body, time) {
  const bytes = body === undefined || Buffer.isBuffer(body) ? body : JSON.stringify(body);
  const stated = `${time}.${randomUUID()}.${bytes?.length ? createHash('sha256').update(bytes).digest('base64url') : ''}`;
  return `${stated}.${createHmac('sha256', key).update(`${method} /api${path} ${stated}`).digest('base64url')}`;
}

/** Signs in with a session key, and proves each request. */
export class BoundClient extends Client {
  key;
  /** Everything that it has sent since signing in, as arguments for `send`. */
  recording = [];

  proof = (method, path, body = undefined, time = this.server.now()) => ({
    'x-proof': proofOf(this.key, method, path, body, time),
  });

  send(method, path, body = undefined, headers = {}) {
    const request = [method, path, body, { ...(this.key && this.proof(method, path, body)), ...headers }];
    if (this.key) this.recording.push(request);
    return super.send(...request);
  }

  trySignIn = async ({ login, password }, more = {}) => {
    const ecdh = createECDH('prime256v1');
    const answer = await this.post('/session', {
      login,
      password,
      sessionKey: ecdh.generateKeys('base64url'),
      ...more,
    });
    if (answer.status !== 200) return answer;
    const shared = ecdh.computeSecret(answer.body.serverKey, 'base64url');
    this.key = Buffer.from(hkdfSync('sha256', shared, '', 'virtual-clinic request proof', 32));
    return answer;
  };
}

export const boundAs = async (clinic, role, fields = {}) =>
  new BoundClient(clinic).signIn(await clinic.person(role, fields));
