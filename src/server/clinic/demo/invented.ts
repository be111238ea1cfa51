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

const everyDoctor = doctors.map(({ account }) => account.login);
const plain = { mode: 'in_person', bufferMinutes: 0, patientsMayBook: true } as const;

export const visitTypes = {
  ordinary: { ...plain, name: 'Konsultacja', minutes: 15, price: '180 zł', givenBy: everyDoctor },
  long: { ...plain, name: 'Badanie okresowe', minutes: 40, price: '260 zł', givenBy: ['doctor', 'j.fikcyjny'] },
  phone: {
    ...plain,
    name: 'Teleporada',
    minutes: 10,
    mode: 'phone',
    price: '120 zł',
    givenBy: ['doctor', 'j.fikcyjny'],
  },
  video: { ...plain, name: 'Wideoporada', minutes: 15, mode: 'video', price: '150 zł', givenBy: ['doctor.patient'] },
} as const;

/** Times are in minutes from the start of the present slot. */
export interface Scene {
  patient: string;
  at: number;
  type?: keyof typeof visitTypes;
  reason?: string;
  arrives?: number;
  end?: 'note' | 'no note' | 'draft' | 'no-show';
}

/** One doctor runs 40 minutes late, one is on time, one has fallen ill, and one has a video visit that can be joined. */
export const untidyDay: { doctor: string; room: string; scenes: Scene[] }[] = [
  {
    doctor: 'doctor',
    room: '2',
    scenes: [
      { patient: 'k.bajkowa', at: -100, arrives: -112, end: 'note' },
      { patient: 'm.mityczny', at: -80, end: 'no-show' },
      { patient: 'e.domniemana', at: -60, arrives: -52, end: 'no note' },
      { patient: 'l.umowny', at: -40, arrives: -44, end: 'draft' },
      { patient: 'z.basniowa', at: -20, arrives: -31, type: 'ordinary', reason: 'Zawroty głowy od tygodnia' },
      { patient: 'j.nibylski', at: 0 },
      { patient: 'm.szkicowa', at: 20, arrives: -3 },
      { patient: 't.pozorny', at: 40, type: 'long', reason: 'Zaświadczenie do pracy' },
      { patient: 's.legendarny', at: 80, type: 'phone', reason: 'Kończą mi się leki' },
    ],
  },
  {
    doctor: 'j.fikcyjny',
    room: '3',
    scenes: [
      { patient: 'j.senna', at: -40, arrives: -47, end: 'note' },
      { patient: 'p.urojony', at: 40, type: 'ordinary' },
    ],
  },
  {
    doctor: 'h.zmyslona',
    room: '7',
    scenes: [
      { patient: 'b.rzekoma', at: 60, type: 'ordinary' },
      { patient: 'k.modelowy', at: 100, type: 'ordinary' },
    ],
  },
  {
    doctor: 'doctor.patient',
    room: '5',
    scenes: [{ patient: 'patient', at: 0, type: 'video', reason: 'Omówienie dzienniczka ciśnienia' }],
  },
];

export const mishaps = {
  ill: 'h.zmyslona',
  walkIn: { patient: 'o.wirtualna', doctor: 'j.fikcyjny' },
  cancellation: { patient: 'j.senna', at: 120, doctor: 'doctor', waiting: ['w.teoretyczny', 'k.modelowy'] },
};

export const noteOfTheDay = 'Ból gardła od dwóch dni, stan podgorączkowy. Gardło zaczerwienione, bez nalotów.';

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
  ['k.bajkowa', 'Krystyna', 'Bajkowa', '570214'],
  ['m.mityczny', 'Marek', 'Mityczny', '680702'],
  ['e.domniemana', 'Ewa', 'Domniemana', '770325'],
  ['s.legendarny', 'Stanisław', 'Legendarny', '490508'],
  ['j.senna', 'Julia', 'Senna', '981009'],
  ['p.urojony', 'Paweł', 'Urojony', '831221'],
  ['b.rzekoma', 'Barbara', 'Rzekoma', '611204'],
  ['k.modelowy', 'Kamil', 'Modelowy', '950817'],
  ['o.wirtualna', 'Olga', 'Wirtualna', '880611'],
  ['w.teoretyczny', 'Wojciech', 'Teoretyczny', '720419'],
];

export const patients = people.map(([login, firstName, lastName, peselStart], index): Invented => {
  const digits = `${peselStart}${9900 + index}`;
  const contact = { email: `${login}@example.com`, phone: `+48 500 000 ${100 + index}` };
  return { login, firstName, lastName, roles: ['patient'], pesel: `${digits}${peselCheckDigit(digits)}`, ...contact };
});

/** Always about seven years old, and without a contact of her own. */
export const family = {
  guardian: 'patient',
  doctor: 'doctor',
  child: (year: number): Invented => ({
    login: 'z.testowa',
    firstName: 'Zuzanna',
    lastName: 'Testowa',
    roles: ['patient'],
    birthDate: `${year - 7}-05-14`,
  }),
  note: 'Bilans: wzrost i masa ciała w normie, wzrok i słuch bez odchyleń.\n\nZalecenia: przegląd u stomatologa.',
};

export const loginsToTry = ['patient', 'doctor', 'staff', 'admin', 'doctor.patient'];

export const demoSettings = {
  CLINIC_NAME: 'Przychodnia Pod Lipami',
  CLINIC_ADDRESS: 'ul. Zmyślona 7, Warszawa',
  CLINIC_PHONE: '+48 22 000 00 00',
  CLINIC_PUBLIC_BOOKING: 'true',
};
