import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  kinds: { allergy: 'Allergies', condition: 'Chronic conditions', medicine: 'Regular medicines' },
  fields: { allergy: 'Substance and reaction', condition: 'Condition', medicine: 'Medicine and dosage' },
  states: { not_asked: 'Not asked', none_known: 'None known' },
  edit: (kind: string) => `${kind}: edit`,
  details: (kind: string) => `${kind}: details`,
  add: 'Add',
  seenByOthers:
    'The patient sees this, and so does every doctor who has a visit with them. They see your name only if the whole record is open to them.',
  seenByDoctors: 'Every doctor with whom you have a visit sees these. If something is wrong or missing, tell them.',
  seenByTheirDoctors:
    'Every doctor with whom this person has a visit sees these. If something is wrong or missing, tell the doctor.',
  earlier: 'Earlier',
  until: (day: string) => `until ${day}`,
  end: (text: string) => ({
    title: `“${text}” no longer holds?`,
    text: 'It moves to the earlier entries, where the patient and their doctors still see it.',
    confirm: 'No longer holds',
  }),
  retractTitle: (text: string) => `Retract “${text}”?`,
  retractText: 'For something that was never true of this patient. Only you and whoever wrote it will still see it.',
  reason: 'Reason',
  retracted: (reason: string) => `retracted: ${reason}`,
};

const pl: typeof en = {
  kinds: { allergy: 'Alergie', condition: 'Choroby przewlekłe', medicine: 'Leki stałe' },
  fields: { allergy: 'Alergen i reakcja', condition: 'Choroba', medicine: 'Lek i dawkowanie' },
  states: { not_asked: 'Nie pytano', none_known: 'Brak znanych' },
  edit: (kind) => `${kind}: edytuj`,
  details: (kind) => `${kind}: szczegóły`,
  add: 'Dodaj',
  seenByOthers:
    'Widzi to pacjent i każdy lekarz, u którego ma on wizytę. Twoje nazwisko zobaczy tylko ten, kto ma dostęp do całej dokumentacji.',
  seenByDoctors:
    'Widzi to każdy lekarz, u którego masz wizytę. Jeśli coś się nie zgadza lub czegoś brakuje, powiedz mu o tym.',
  seenByTheirDoctors:
    'Widzi to każdy lekarz, u którego ta osoba ma wizytę. Jeśli coś się nie zgadza lub czegoś brakuje, powiedz mu o tym.',
  earlier: 'Wcześniejsze',
  until: (day) => `do ${day}`,
  end: (text) => ({
    title: `Oznaczyć „${text}” jako nieaktualne?`,
    text: 'Wpis trafi do wcześniejszych, gdzie nadal zobaczą go pacjent i jego lekarze.',
    confirm: 'Nieaktualne',
  }),
  retractTitle: (text) => `Wycofać „${text}”?`,
  retractText: 'Dotyczy wpisu, który nigdy nie był prawdziwy dla tego pacjenta. Zobaczysz go tylko Ty i jego autor.',
  reason: 'Powód',
  retracted: (reason) => `wycofano: ${reason}`,
};

export const useMessages = messagesHook({ en, pl });
