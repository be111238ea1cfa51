import type { Language } from '../../../contract/languages.ts';
import { fullName } from '../../../contract/text.ts';
import { formatTime } from '../../platform/mail/locale.ts';
import type { Platform } from '../../platform/platform.ts';
import { findAccount } from '../../security/accounts/store.ts';
import { type Guardianship, guardiansOf, isNamed } from '../people/guardianships.ts';
import { tell } from '../people/messages.ts';

type Kind = 'added' | 'removed' | 'sixteen' | 'ending' | 'ofAge';
type Words = (guardian: string, end: string) => [subject: string, news: string, advice: string];

const words: Record<Language, Record<Kind, Words>> = {
  en: {
    added: (guardian) => [
      'A guardian has been added',
      `${guardian} is now a guardian.`,
      'A guardian books visits, reads the record and gets the messages, with their own login. If this is wrong, tell the clinic at once.',
    ],
    removed: (guardian) => [
      'A guardian has been removed',
      `${guardian} is no longer a guardian.`,
      'If this is wrong, tell the clinic.',
    ],
    sixteen: (guardian, end) => [
      'A login of their own from 16',
      'From 16, a patient can have their own login.',
      `Ask reception for it, and give the patient's own e-mail address or phone. ${guardian} stays a guardian until ${end}.`,
    ],
    ending: (guardian, end) => [
      "A guardian's access ends at 18",
      `${guardian} is a guardian until ${end}.`,
      'Before then, ask reception for the patient’s own login, with their own e-mail address or phone.',
    ],
    ofAge: (guardian) => [
      "A guardian's access has ended",
      `${guardian} is no longer a guardian.`,
      'An adult can name their own guardian, under “My data”.',
    ],
  },
  pl: {
    added: (guardian) => [
      'Dodano opiekuna',
      `${guardian} jest teraz opiekunem.`,
      'Opiekun umawia wizyty, czyta dokumentację i dostaje wiadomości, używając własnego loginu. Jeśli to pomyłka, od razu powiadom przychodnię.',
    ],
    removed: (guardian) => [
      'Usunięto opiekuna',
      `${guardian} nie jest już opiekunem.`,
      'Jeśli to pomyłka, powiadom przychodnię.',
    ],
    sixteen: (guardian, end) => [
      'Własny login od 16 lat',
      'Od 16 lat pacjent może mieć własny login.',
      `Poproś o niego w rejestracji i podaj własny adres e-mail lub telefon pacjenta. ${guardian} pozostaje opiekunem do: ${end}.`,
    ],
    ending: (guardian, end) => [
      'Dostęp opiekuna kończy się w 18. urodziny',
      `${guardian} jest opiekunem do: ${end}.`,
      'Przed tym dniem poproś w rejestracji o własny login pacjenta, z jego adresem e-mail lub telefonem.',
    ],
    ofAge: (guardian) => [
      'Dostęp opiekuna się zakończył',
      `${guardian} nie jest już opiekunem.`,
      'Osoba dorosła może sama wskazać opiekuna w zakładce „Moje dane”.',
    ],
  },
};

/** The patient and this guardian hear of it. A new guardian is news to the others too. */
export async function tellOfGuardianship(platform: Platform, link: Guardianship, kind: Kind) {
  const [patient, guardian] = [
    await findAccount(platform.db, link.patientId),
    await findAccount(platform.db, link.guardianId),
  ];
  if (!patient?.active || !guardian) return;
  const others = kind === 'added' ? await guardiansOf(platform, patient.id) : [];
  const wordsIn = (language: Language) =>
    words[language][kind](fullName(guardian), formatTime(platform, language, link.endsAt ?? 0));
  await tell(platform, [guardian, ...others.map((it) => it.guardian), patient], patient, {
    kind: 'changes',
    selfMade: isNamed(link),
    letter(language) {
      const [subject, ...paragraphs] = wordsIn(language);
      return { subject, paragraphs };
    },
    text: (language) => [wordsIn(language)[1]],
  });
}
