import type { DomainSettings } from '../seam.ts';

export const settingFields: DomainSettings = {
  details: [
    {
      name: 'CLINIC_REGISTER_CODES',
      label: { en: 'Register codes', pl: 'Kody resortowe i numery rejestrowe' },
      hint: {
        en: 'Shown on the public page as you write them.',
        pl: 'Pokażemy je na stronie publicznej tak, jak je wpiszesz.',
      },
    },
  ],
  texts: [
    {
      name: 'CLINIC_SMS_FOR',
      label: { en: 'What goes by SMS', pl: 'Co wysyłamy SMS-em' },
      kind: 'choices',
      options: {
        reminders: { en: 'Reminders', pl: 'Przypomnienia' },
        offers: { en: 'Offers from the waiting list', pl: 'Propozycje z listy oczekujących' },
        changes: { en: 'Changes made by the clinic', pl: 'Zmiany ze strony przychodni' },
        confirmations: { en: 'Confirmations, for those with no e-mail', pl: 'Potwierdzenia dla osób bez e-maila' },
      },
    },
  ],
  groups: [
    {
      title: { en: 'Booking', pl: 'Umawianie wizyt' },
      fields: [
        {
          name: 'CLINIC_BOOKING_HORIZON_DAYS',
          label: { en: 'Days ahead that can be booked', pl: 'Na ile dni naprzód można się umawiać' },
          range: [1, 730],
        },
        {
          name: 'CLINIC_CANCEL_CUTOFF_HOURS',
          label: {
            en: 'Hours before a visit when patients can no longer change it',
            pl: 'Na ile godzin przed wizytą pacjent nie może jej już zmienić',
          },
          hint: { en: 'Reception always can.', pl: 'Rejestracja może zawsze.' },
          range: [0, 8760],
        },
        {
          name: 'CLINIC_MAX_OPEN_BOOKINGS',
          label: { en: 'Visits that a patient can have booked', pl: 'Ile wizyt pacjent może mieć umówionych' },
          hint: { en: '0 is no limit.', pl: '0 to brak limitu.' },
          range: [0, 10_000],
        },
        {
          name: 'CLINIC_MAX_BOOKINGS_PER_DAY',
          label: {
            en: 'Visits of a patient with one doctor on one day',
            pl: 'Ile wizyt dziennie pacjent może mieć u jednego lekarza',
          },
          hint: { en: '0 is no limit.', pl: '0 to brak limitu.' },
          range: [0, 100],
        },
        {
          name: 'CLINIC_OFFER_MINUTES',
          label: {
            en: 'Minutes for which a freed time is held for someone on the waiting list',
            pl: 'Ile minut zwolniony termin czeka na osobę z listy oczekujących',
          },
          hint: { en: '0 turns the list off.', pl: '0 wyłącza listę.' },
          range: [0, 2880],
        },
        {
          name: 'CLINIC_DOCTORS_BOOK',
          label: { en: 'Doctors can book their own patients', pl: 'Lekarze mogą umawiać swoich pacjentów' },
          hint: {
            en: 'Such as a follow-up, straight from the note. Only in their own calendar.',
            pl: 'Na przykład kontrolę, prosto z notatki. Tylko we własnym kalendarzu.',
          },
          kind: 'switch',
        },
      ],
    },
    {
      title: { en: 'Records', pl: 'Dokumentacja' },
      fields: [
        {
          name: 'CLINIC_DOCTORS_OPEN_RECORDS',
          label: {
            en: 'Doctors can open their patient’s whole record for a day',
            pl: 'Lekarze mogą na dobę otworzyć całą dokumentację swojego pacjenta',
          },
          hint: {
            en: 'They state why, and the patient is told. Otherwise they see other doctors’ notes only if the patient shares them.',
            pl: 'Podają powód, a pacjent dostaje wiadomość. Bez tego notatki innych lekarzy widzą tylko wtedy, gdy pacjent je udostępni.',
          },
          kind: 'switch',
        },
        {
          name: 'CLINIC_FILE_QUOTA_MB',
          label: {
            en: 'Megabytes of files that a patient can add in all',
            pl: 'Ile megabajtów plików może łącznie dodać pacjent',
          },
          hint: {
            en: 'The clinic can add as much again for each patient. 0 turns adding files off.',
            pl: 'Przychodnia może dodać każdemu pacjentowi drugie tyle. 0 wyłącza dodawanie plików.',
          },
          range: [0, 100_000],
        },
      ],
    },
    {
      title: { en: 'New patients', pl: 'Nowi pacjenci' },
      fields: [
        {
          name: 'CLINIC_PUBLIC_BOOKING',
          label: {
            en: 'New patients can ask for a visit online',
            pl: 'Nowi pacjenci mogą prosić o wizytę przez internet',
          },
          hint: {
            en: 'Anyone can see your doctors and free times. Reception accepts or declines each request.',
            pl: 'Każdy zobaczy lekarzy i wolne terminy. Każdą prośbę przyjmuje lub odrzuca rejestracja.',
          },
          kind: 'switch',
        },
        {
          name: 'CLINIC_MAX_OPEN_REQUESTS',
          label: { en: 'Requests that can wait at once', pl: 'Ile próśb może czekać jednocześnie' },
          range: [1, 500],
        },
        {
          name: 'CLINIC_PRIVACY_NOTICE',
          label: { en: 'Privacy notice', pl: 'Klauzula informacyjna' },
          hint: {
            en: 'New patients accept it when they ask. Left empty, a short text says what the form does; it is no full legal notice.',
            pl: 'Nowi pacjenci akceptują ją, wysyłając prośbę. Gdy pole jest puste, krótki tekst opisuje działanie formularza; nie zastępuje on klauzuli RODO.',
          },
          kind: 'long',
        },
      ],
    },
  ],
};
