import { once } from 'node:events';
import { createServer } from 'node:http';
import { text as textOf } from 'node:stream/consumers';

const token = 'stand-in-token';
const sid = `AC${'0'.repeat(32)}`;

/** Each refusal is an HTTP status, the provider's code and its words. */
const providers = {
  smsapi: {
    credentials: token,
    sender: 'Przychodnia',
    authorization: `Bearer ${token}`,
    paths: { send: '/sms.do', account: '/profile' },
    account: { username: 'clinic', points: 100 },
    read: ({ to, message, from, idx, check_idx }) => ({ to: `+${to}`, text: message, from, once: check_idx && idx }),
    success: ({ to }, id) => [
      200,
      { count: 1, list: [{ id, points: 0.16, number: to.slice(1), date_sent: 1_800_000_000, status: 'QUEUE' }] },
    ],
    refusal: (status, error, message) => [status, { error, message }],
    refusals: {
      bad_number: [200, 13, 'No correct phone numbers'],
      bad_sender: [200, 14, 'Wrong sender name'],
      sent_already: [200, 53, 'Not unique idx parameter'],
      bad_credentials: [200, 101, 'Authorization failed'],
      no_credit: [200, 103, 'Insufficient credits'],
      too_fast: [200, 203, 'Too many requests'],
      broken: [500, undefined, 'Internal error'],
    },
  },
  twilio: {
    credentials: `${sid}:${token}`,
    sender: '+48221002000',
    authorization: `Basic ${Buffer.from(`${sid}:${token}`).toString('base64')}`,
    paths: { send: `/2010-04-01/Accounts/${sid}/Messages.json`, account: `/2010-04-01/Accounts/${sid}.json` },
    account: { sid, status: 'active' },
    read: ({ To, Body, From }) => ({ to: To, text: Body, from: From }),
    success: ({ to, text, from }, id) => [
      201,
      { sid: `SM${id.padStart(32, '0')}`, status: 'queued', to, from, body: text },
    ],
    refusal: (status, code, message) => [status, { code, message, status }],
    refusals: {
      bad_number: [400, 21211, "Invalid 'To' phone number"],
      bad_sender: [400, 21212, "Invalid 'From' phone number"],
      bad_credentials: [401, 20003, 'Authenticate'],
      too_fast: [429, 20429, 'Too many requests'],
      broken: [500, 20500, 'Internal error'],
    },
  },
};

async function fieldsOf(request) {
  const body = await textOf(request);
  if (request.headers['content-type']?.includes('json')) return JSON.parse(body);
  return Object.fromEntries(new URLSearchParams(body));
}

/**
 * A stand-in for an SMS gateway on loopback. `url` is a CLINIC_SMS_URL.
 * `sent` has `{ to, text, from }` for each text that would reach a phone, with `to` as `+48500100200`.
 * `requests` has the fields of every attempt.
 * `answerNext` scripts the next attempts. Each is the name of a refusal above, `[status, body]`, `hang_up` to send the
 * text and never say so, or a function whose result is awaited and is one of these, or nothing for a success.
 */
export async function smsGateway(name: 'smsapi' | 'twilio') {
  const provider = providers[name];
  const [sent, requests, script, seen] = [[], [], [], new Set()];
  const refuse = (why) => provider.refusal(...provider.refusals[why]);

  async function answerTo(request) {
    const admitted = request.headers.authorization === provider.authorization;
    const route = `${request.method} ${request.url}`;
    if (route === `GET ${provider.paths.account}`)
      return admitted ? [200, provider.account] : [401, refuse('bad_credentials')[1]];
    if (route !== `POST ${provider.paths.send}`) return [404, { message: 'Not found' }];
    const fields = await fieldsOf(request);
    requests.push(fields);
    if (!admitted) return refuse('bad_credentials');

    const step = script.shift();
    const scripted = typeof step === 'function' ? await step() : step;
    if (Array.isArray(scripted)) return scripted;
    if (scripted && scripted !== 'hang_up') return refuse(scripted);
    const { once: key, ...message } = provider.read(fields);
    if (!/^\+[1-9]\d{7,14}$/.test(message.to)) return refuse('bad_number');
    if (key && seen.has(key)) return refuse('sent_already');
    seen.add(key);
    sent.push(message);
    return scripted ? undefined : provider.success(message, String(sent.length));
  }

  const server = createServer(async (request, response) => {
    const answer = await answerTo(request);
    if (!answer) return response.destroy();
    response.writeHead(answer[0], { 'content-type': 'application/json', connection: 'close', ...answer[2] });
    response.end(JSON.stringify(answer[1]));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${server.address().port}`;
  return {
    url: `${name}://${provider.credentials}@${host}?from=${encodeURIComponent(provider.sender)}`,
    sent,
    requests,
    answerNext: (...answers) => script.push(...answers),
    close() {
      server.closeAllConnections();
      return new Promise((closed) => server.close(closed));
    },
  };
}
