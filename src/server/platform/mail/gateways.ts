import { second } from '../clock.ts';
import { isLoopback } from '../ip-ranges.ts';
import { codeOf } from '../operator-error.ts';
import type { Text } from './outbox.ts';
import { Undelivered } from './undelivered.ts';

export interface Gateway {
  /** Whether a message that may have gone can be sent again without arriving twice. */
  dropsRepeats: boolean;
  /** `to` is in international form. */
  send(id: string, text: Text): Promise<void>;
  /** Signs in, and sends nothing. */
  tryOut(): Promise<void>;
}

const patience = 30 * second;

/** Whether the failure came before the request had left. A host with several addresses fails once for each. */
function neverConnected(cause: unknown): boolean {
  if (cause instanceof AggregateError) return cause.errors.every(neverConnected);
  const beforeTls = ['getaddrinfo', 'connect'].includes(Object(cause).syscall);
  return beforeTls || /^UND_ERR_CONNECT_TIMEOUT$|CERT|^UNABLE_TO|^ERR_TLS/.test(codeOf(cause));
}

async function ask(url: URL, path: string, init: RequestInit, ifUnclear: Undelivered['kind']) {
  try {
    const address = `${isLoopback(url.hostname) ? 'http' : 'https'}://${url.host}${path}`;
    // A redirect would take the credentials, or the text, somewhere else.
    const response = await fetch(address, { ...init, redirect: 'manual', signal: AbortSignal.timeout(patience) });
    const body: unknown = await response.json().catch(() => undefined);
    return { status: response.status, body: Object(body) as Record<string, unknown> };
  } catch (error) {
    const cause = error instanceof Error && error.cause;
    throw neverConnected(cause) ? new Undelivered('server', codeOf(cause)) : new Undelivered(ifUnclear, 'no_answer');
  }
}

const refusal = (status: number) => new Undelivered('server', status === 401 ? 'bad_credentials' : `HTTP ${status}`);

/** A token that may only send is refused a look at the account with 403, and is a good token. */
function assertAdmitted({ status }: { status: number }) {
  if (status >= 300 && status !== 403) throw refusal(status);
}

const smsapiErrors: Record<number, [Undelivered['kind'], string]> = {
  13: ['final', 'bad_number'],
  14: ['server', 'bad_sender'],
  101: ['server', 'bad_credentials'],
  103: ['server', 'no_credit'],
  202: ['deferred', 'too_fast'],
  203: ['deferred', 'too_fast'],
};
const sentAlready = 53;

function smsapi(url: URL): Gateway {
  const headers = { authorization: `Bearer ${decodeURIComponent(url.username)}`, accept: 'application/json' };
  return {
    dropsRepeats: true,
    async send(id, { to, text: message }) {
      const once = { idx: id.replaceAll('-', ''), check_idx: 1 };
      const fields = { to: to.slice(1), message, from: url.searchParams.get('from') ?? undefined, ...once };
      const request = {
        method: 'POST',
        headers: { ...headers, 'content-type': 'application/json' },
        body: JSON.stringify({ ...fields, format: 'json', encoding: 'utf-8' }),
      };
      const response = await ask(url, '/sms.do', request, 'server');
      // A failure comes with HTTP 200 too.
      const error = Number(response.body.error);
      if (error === sentAlready || (response.status < 300 && Array.isArray(response.body.list))) return;
      if (error) throw new Undelivered(...(smsapiErrors[error] ?? ['server', `error ${error}`]));
      throw refusal(response.status);
    },
    tryOut: () => ask(url, '/profile', { headers }, 'server').then(assertAdmitted),
  };
}

/** The number is invalid, is no mobile, has said STOP, or is in a country that the account cannot reach. */
const twilioRecipientErrors = [21211, 21217, 21408, 21610, 21612, 21614];

function twilio(url: URL): Gateway {
  const credentials = [url.username, url.password].map(decodeURIComponent).join(':');
  const headers = { authorization: `Basic ${Buffer.from(credentials).toString('base64')}`, accept: 'application/json' };
  const account = `/2010-04-01/Accounts/${url.username}`;
  // In a query, a plus that nobody has escaped reads as a space.
  const From = url.searchParams.get('from')?.replace(/^ /, '+') ?? '';
  return {
    dropsRepeats: false,
    async send(_, { to, text }) {
      const request = { method: 'POST', headers, body: new URLSearchParams({ To: to, Body: text, From }) };
      const { status, body } = await ask(url, `${account}/Messages.json`, request, 'final');
      const code = Number(body.code);
      if (status < 300 && body.sid) return;
      if (twilioRecipientErrors.includes(code)) throw new Undelivered('final', 'bad_number');
      if (status === 429) throw new Undelivered('deferred', 'too_fast');
      if (status < 300 || status >= 500) throw new Undelivered('final', 'no_answer');
      throw code && status !== 401 ? new Undelivered('server', `error ${code}`) : refusal(status);
    },
    tryOut: () => ask(url, `${account}.json`, { headers }, 'server').then(assertAdmitted),
  };
}

export function gatewayAt(address: string) {
  const url = new URL(address);
  return url.protocol === 'twilio:' ? twilio(url) : smsapi(url);
}
