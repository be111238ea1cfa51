import type { HoursBlock } from '../../../contract/clinic/hours.ts';
import { peselCheckDigit } from '../../../contract/domain/identifiers.ts';
import type { NewUser } from '../../../contract/security/accounts.ts';

// Everything here is invented. A likeness to a real person or record is chance.

export type Invented = NewUser & { login: string };

const hours = (weekdays: number[], from: string, to: string, minutes: number, room: string): HoursBlock[] =>
  weekdays.map((weekday) => ({ weekday, from, to, minutes, room }));

export const doctors: { account: Invented; weekly: HoursBlock[]; notes: string[] }[] = [
  {
    account: {
      login: 'doctor',
      firstName: 'Marta',
      lastName: 'Przykładowa',
      roles: ['doctor'],
      specialty: 'Medycyna rodzinna',
    },
    weekly: [...hours([1, 2, 3, 4, 5], '08:00', '12:00', 20, '2'), ...hours([1, 3], '13:00', '16:00', 20, '2')],
    notes: [
      'Od czterech dni katar i suchy kaszel, bez gorączki. Osłuchowo bez zmian.\n\nZalecenia: odpoczynek, nawadnianie. Kontrola za tydzień, jeśli nie będzie poprawy.',
      'Wizyta kontrolna. Kaszel ustąpił, samopoczucie dobre. Ciśnienie 124/78.\n\nZalecenia: morfologia i lipidogram przed kolejną wizytą.',
    ],
  },
  {
    account: {
      login: 'doctor.patient',
      firstName: 'Piotr',
      lastName: 'Wzorcowy',
      roles: ['patient', 'doctor'],
      specialty: 'Kardiologia',
    },
    weekly: hours([2, 4, 6], '09:00', '14:00', 30, '5'),
    notes: [
      'Kołatanie serca po kawie, bez omdleń. EKG: rytm zatokowy, 72/min.\n\nZalecenia: ograniczyć kofeinę, dzienniczek ciśnienia przez dwa tygodnie.',
    ],
  },
  {
    account: {
      login: 'h.zmyslona',
      firstName: 'Helena',
      lastName: 'Zmyślona',
      roles: ['doctor'],
      specialty: 'Dermatologia',
    },
    weekly: hours([1, 3, 5], '14:00', '18:00', 15, '7'),
    notes: [
      'Przegląd znamion w dermatoskopie: bez cech atypii.\n\nZalecenia: ochrona przeciwsłoneczna, kontrola za rok.',
    ],
  },
  {
    account: {
      login: 'j.fikcyjny',
      firstName: 'Jakub',
      lastName: 'Fikcyjny',
      roles: ['doctor'],
      specialty: 'Medycyna rodzinna',
    },
    weekly: hours([1, 2, 3, 4, 5], '12:00', '18:00', 20, '3'),
    notes: [
      'Ból odcinka lędźwiowego po pracy w ogrodzie, bez objawów neurologicznych.\n\nZalecenia: umiarkowany ruch, ciepłe okłady.',
    ],
  },
];

export const office: Invented[] = [
  { login: 'staff', firstName: 'Renata', lastName: 'Pokazowa', roles: ['staff'] },
  { login: 'admin', firstName: 'Adam', lastName: 'Próbny', roles: ['admin'] },
];

const people: [login: string, firstName: string, lastName: string, peselStart: string][] = [
  ['patient', 'Anna', 'Testowa', '850412'],
  ['l.umowny', 'Łukasz', 'Umowny', '790923'],
  ['z.basniowa', 'Zofia', 'Baśniowa', '460130'],
  ['j.nibylski', 'Józef', 'Nibylski', '520607'],
  ['m.szkicowa', 'Małgorzata', 'Szkicowa', '911118'],
  ['t.pozorny', 'Tomasz', 'Pozorny', '032205'],
];

export const patients = people.map(([login, firstName, lastName, peselStart], index): Invented => {
  const digits = `${peselStart}999${index}`;
  const contact = { email: `${login}@example.com`, phone: `+48 500 000 10${index}` };
  return { login, firstName, lastName, roles: ['patient'], pesel: `${digits}${peselCheckDigit(digits)}`, ...contact };
});

export const loginsToTry = ['patient', 'doctor', 'staff', 'admin', 'doctor.patient'];

export const demoSettings = {
  CLINIC_NAME: 'Przychodnia Pod Lipami',
  CLINIC_ADDRESS: 'ul. Zmyślona 7, Warszawa',
  CLINIC_PHONE: '+48 22 000 00 00',
};
