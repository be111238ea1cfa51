import type { Language } from '../../../contract/languages.ts';
import { languageOf } from '../../platform/mail/locale.ts';
import { type Handling, type Mail, queueMail } from '../../platform/mail/outbox.ts';
import type { Platform } from '../../platform/platform.ts';
import { findAccount } from '../../security/accounts/store.ts';

// The first name says whom it is about where a family shares a mailbox.
const greetings = {
  en: (firstName: string) => `Hello ${firstName},`,
  pl: (firstName: string) => `Dzień dobry!\n\nDotyczy: ${firstName}`,
};

type Letter = Pick<Mail, 'subject' | 'calendar'> & { paragraphs: (string | undefined)[] };

/** Every message to a patient about their care goes through here. Returns whether there was an address. */
export async function mailPatient(
  platform: Platform,
  patientId: string,
  write: (language: Language) => Letter,
  handling: Handling,
) {
  const patient = await findAccount(platform.db, patientId);
  if (!patient?.email) return false;
  const language = languageOf(platform, patient);
  const { paragraphs, ...letter } = write(language);
  const text = [greetings[language](patient.firstName || patient.lastName), ...paragraphs].filter(Boolean).join('\n\n');
  await queueMail(platform, { ...letter, to: patient.email, text }, handling);
  return true;
}
