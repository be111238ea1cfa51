import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  walkIn: 'Walk-in',
  walkInOf: (name: string) => `Walk-in: ${name}`,
  whenLabel: 'When',
  when: { now: 'Is here now', other: 'Another time' },
  noDoctors: 'There is no doctor to choose.',
  nothingFree: 'nothing free today',
  freeNow: 'Enter now',
  freeAt: (time: string) => `Enter for ${time}`,
  squeezeInNow: 'Squeeze in now',
  hereNowHint: 'The patient is marked as arrived. Squeezing in puts them beside whoever is booked.',
  doctor: 'Doctor',
  day: 'Day',
  time: 'Time',
  minutes: 'Length (min)',
  enter: 'Enter the visit',
  squeezeIn: 'Squeeze in',
  otherTimeHint: 'It needs no free slot, and can be up to a week back. One that has started counts as attended.',
  doctorBusy:
    'The doctor has another visit at that time, or it is held for someone. You can squeeze this one in beside it.',
  entered: (name: string, when: string) => `Visit entered: ${name}, ${when}.`,
  pastEntered: 'The doctor can now write its note. If you find a mistake later, the doctor can withdraw it.',
  away: 'on leave now',
  hasVisit: (time: string) => `This patient already has a visit today, at ${time}.`,
};

const pl: typeof en = {
  walkIn: 'Bez zapisu',
  walkInOf: (name) => `Wizyta bez zapisu: ${name}`,
  whenLabel: 'Kiedy',
  when: { now: 'Jest na miejscu', other: 'Inna pora' },
  noDoctors: 'Nie ma lekarza do wyboru.',
  nothingFree: 'dziś brak wolnych terminów',
  freeNow: 'Wpisz teraz',
  freeAt: (time) => `Wpisz na ${time}`,
  squeezeInNow: 'Dodatkowo, teraz',
  hereNowHint: 'Przybycie pacjenta zostanie oznaczone. Wizyta dodatkowa nakłada się na te już umówione.',
  doctor: 'Lekarz',
  day: 'Dzień',
  time: 'Godzina',
  minutes: 'Długość (min)',
  enter: 'Wpisz wizytę',
  squeezeIn: 'Wpisz jako dodatkową',
  otherTimeHint:
    'Nie wymaga wolnego terminu i może sięgać tygodnia wstecz. Przy wizycie już rozpoczętej oznaczymy przybycie.',
  doctorBusy:
    'Lekarz ma w tym czasie inną wizytę albo termin jest zarezerwowany. Możesz wpisać tę wizytę jako dodatkową.',
  entered: (name, when) => `Wpisano wizytę: ${name}, ${when}.`,
  pastEntered: 'Lekarz może już napisać notatkę. Jeśli pomyłka wyjdzie na jaw później, wizytę wycofa lekarz.',
  away: 'teraz na urlopie lub zwolnieniu',
  hasVisit: (time) => `Ten pacjent ma już dziś wizytę o ${time}.`,
};

export const useMessages = messagesHook({ en, pl });
