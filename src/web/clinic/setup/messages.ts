import type { SetupStep } from '../../../contract/clinic/setup.ts';
import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  overview: 'Overview',
  checklist: 'Set up your clinic',
  progress: (done: number, all: number) => `${done} of ${all} steps done`,
  done: 'Done',
  addAccount: 'Add an account',
  steps: {
    name: ['Name the clinic', 'Patients see the name and the contacts on the page and in messages.'],
    doctor: ['Add a doctor', 'Give each doctor a specialty, so that patients can find them.'],
    staff: ['Add someone for reception', 'Reception registers patients and runs the calendar.'],
    slots: ['Set working hours', 'A doctor or reception enters weekly hours, and free slots follow.'],
    patients: ['Bring in your patients', 'Reception imports a CSV or Excel list, or registers them one by one.'],
    mail: ['Connect a mail server', 'Set CLINIC_SMTP_URL. Until then, mail is only written to files.'],
    certificate: ['Use a trusted certificate', 'Without one, browsers warn patients and refuse passkeys.'],
    backup: ['Make a first backup', 'Run “virtual-clinic backup FILE”, and keep the keys apart from it.'],
  } satisfies Record<SetupStep, [title: string, advice: string]>,
  startGuide: 'Start the guide',
  toSettings: 'Open the settings',
};

const pl: typeof en = {
  overview: 'Przegląd',
  checklist: 'Przygotuj przychodnię',
  progress: (done, all) => `Wykonane kroki: ${done} z ${all}`,
  done: 'Gotowe',
  addAccount: 'Dodaj konto',
  steps: {
    name: ['Podaj nazwę przychodni', 'Pacjenci widzą nazwę i dane kontaktowe na stronie i w wiadomościach.'],
    doctor: ['Dodaj lekarza', 'Podaj specjalizację, aby pacjenci mogli go znaleźć.'],
    staff: ['Dodaj osobę do rejestracji', 'Rejestracja zakłada konta pacjentom i prowadzi kalendarz.'],
    slots: ['Ustal godziny przyjęć', 'Lekarz lub rejestracja wpisuje grafik, a wolne terminy powstają automatycznie.'],
    patients: ['Dodaj pacjentów', 'Rejestracja importuje listę z pliku CSV lub Excela albo dodaje ich pojedynczo.'],
    mail: ['Podłącz serwer poczty', 'Ustaw CLINIC_SMTP_URL. Do tego czasu wiadomości trafiają tylko do plików.'],
    certificate: [
      'Użyj zaufanego certyfikatu',
      'Bez niego przeglądarki ostrzegają pacjentów i nie obsługują kluczy dostępu.',
    ],
    backup: ['Zrób pierwszą kopię zapasową', 'Uruchom „virtual-clinic backup PLIK”, a klucze przechowuj osobno.'],
  },
  startGuide: 'Uruchom przewodnik',
  toSettings: 'Otwórz ustawienia',
};

export const useMessages = messagesHook({ en, pl });
