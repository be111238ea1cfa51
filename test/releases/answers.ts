import { rmSync } from 'node:fs';
import { join } from 'node:path';

/** `clients` has a signed-in client for each `who`. */
export async function ask(clients, { who, method, path, body }) {
  const answer = await clients[who].send(method, path, body);
  return { outcome: answer.outcome, ...(answer.status < 400 && { body: answer.body }) };
}

/** Each person's client, with the cookie that they held when the clinic was stopped. */
export const returningClients = (clinic, people) =>
  Object.fromEntries(Object.values(people).map(({ login, token }) => [login, clinic.visitor({ token })]));

/** Sends what waits in the outbox, and returns that alone. */
export async function queuedMail(clinic) {
  rmSync(join(clinic.dataDir, 'mail'), { recursive: true, force: true });
  const messages = (await clinic.mail()).map(({ to, subject, text }) => ({ to: to[0].address, subject, text }));
  return messages.sort((a, b) => (a.to + a.text < b.to + b.text ? -1 : 1));
}
