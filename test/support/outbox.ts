import { transaction } from '../../src/server/platform/db/transaction.ts';
import { queueMail, queueText } from '../../src/server/platform/mail/outbox.ts';
import { ok } from './client.ts';

// The core sends no news of its own, so these queue it as a domain would. The clock ticks to give it an order.

const following = ({ id }, handling) => ({ userId: id, follows: true, ...handling });

export async function mailNews(clinic, person, subject = 'News', handling = {}) {
  const mail = { to: person.email, subject, text: 'Invented.' };
  await transaction(clinic.services, (services) => queueMail(services, mail, following(person, handling)));
  clinic.advance(1);
}

export async function textNews(clinic, person, text = 'News', handling = {}) {
  const message = { to: person.phone, text };
  await transaction(clinic.services, (services) => queueText(services, message, following(person, handling)));
  clinic.advance(1);
}

export const queued = ({ db }) => db.selectFrom('outbox').selectAll().execute();

export const problemsOf = async (reader, { id }) => ok(await reader.get(`/users/${id}`)).contactProblems;

/** An answer that a stand-in keeps back: `arrived` resolves once `wait` has been called, and `release` ends it. */
export function heldAnswer() {
  const held = {};
  const released = new Promise((release) => {
    held.release = release;
  });
  held.arrived = new Promise((arrive) => {
    held.wait = () => {
      arrive();
      return released;
    };
  });
  return held;
}
