import type { RecordGrant } from '../../../contract/clinic/record-grants.ts';
import type { Platform } from '../../platform/platform.ts';
import { tellPatient } from '../people/messages.ts';

// A doctor's name can give away an illness, so only the page has it.
const words = {
  en: {
    subject: 'The medical record has been opened to a doctor',
    byPatient: 'The patient or a guardian has opened the whole record to a doctor.',
    byDoctor: 'A doctor has opened the whole record for 24 hours.',
    grounds: {
      agreed_in_person: 'The ground: consent given in person.',
      emergency: 'The ground: an emergency.',
      copy_requested: 'The ground: a copy was requested.',
    },
    where: 'To see who it is, or to close it, sign in and open “My data”.',
  },
  pl: {
    subject: 'Dokumentacja została udostępniona lekarzowi',
    byPatient: 'Pacjent lub opiekun udostępnił lekarzowi całą dokumentację.',
    byDoctor: 'Lekarz otworzył na 24 godziny całą dokumentację.',
    grounds: {
      agreed_in_person: 'Powód: zgoda wyrażona osobiście.',
      emergency: 'Powód: nagły przypadek.',
      copy_requested: 'Powód: wniosek o kopię.',
    },
    where: 'Aby sprawdzić, kto to, lub cofnąć dostęp, zaloguj się i otwórz „Moje dane”.',
  },
};

export function tellOfGrant(platform: Platform, patientId: string, { ground }: RecordGrant) {
  const news = (t: typeof words.en) => (ground ? `${t.byDoctor} ${t.grounds[ground]}` : t.byPatient);
  return tellPatient(platform, patientId, {
    kind: ground ? 'changes' : 'confirmations',
    selfMade: !ground,
    letter: (language) => ({
      subject: words[language].subject,
      paragraphs: [news(words[language]), words[language].where],
    }),
    text: (language) => [news(words[language])],
  });
}
