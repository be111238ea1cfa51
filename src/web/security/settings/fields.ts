import { settingFields } from '../../domain/settings.ts';
import { site } from '../../kit/api/site.ts';
import type { SettingField } from '../../seam.ts';

const details: SettingField[] = [
  { name: 'CLINIC_NAME', label: { en: 'Name', pl: 'Nazwa' } },
  { name: 'CLINIC_ADDRESS', label: { en: 'Address', pl: 'Adres' } },
  { name: 'CLINIC_PHONE', label: { en: 'Phone', pl: 'Telefon' }, kind: 'tel' },
  {
    name: 'CLINIC_EMAIL',
    label: { en: 'E-mail', pl: 'E-mail' },
    hint: { en: 'Replies to our mail go here.', pl: 'Tu trafiają odpowiedzi na nasze wiadomości.' },
    kind: 'email',
  },
  ...settingFields.details,
  {
    name: 'CLINIC_ACCENT_COLOR',
    label: { en: 'Colour', pl: 'Kolor' },
    hint: {
      en: 'It is made darker or lighter where text needs it.',
      pl: 'Tam, gdzie wymaga tego czytelność, zostanie przyciemniony lub rozjaśniony.',
    },
    kind: 'color',
  },
];

const bySms = (field: SettingField) => ({ ...field, shownIf: () => site().sms });

const messages: SettingField[] = [
  {
    name: 'CLINIC_LANGUAGE',
    label: { en: 'Language for those who have chosen none', pl: 'Język dla osób, które go nie wybrały' },
    kind: 'choice',
    options: { pl: { en: 'Polish', pl: 'polski' }, en: { en: 'English', pl: 'angielski' } },
  },
  {
    name: 'CLINIC_QUIET_HOURS',
    label: { en: 'Quiet hours', pl: 'Cisza nocna' },
    hint: {
      en: 'Such as 21:00-08:00. Texts that can wait are not sent then.',
      pl: 'Na przykład 21:00-08:00. SMS-y, które mogą poczekać, nie są wtedy wysyłane.',
    },
  },
  ...settingFields.texts.map(bySms),
  {
    name: 'CLINIC_LINKS_ASK_BIRTH_DATE',
    label: {
      en: 'Links that set a password also ask for the date of birth',
      pl: 'Linki do ustawienia hasła pytają też o datę urodzenia',
    },
    hint: {
      en: 'A mistyped e-mail address then gives nobody an account. Once it is on, it cannot be turned off here.',
      pl: 'Dzięki temu przez literówkę w adresie e-mail nikt obcy nie przejmie konta. Po włączeniu nie da się tego tutaj wyłączyć.',
    },
    kind: 'switch',
  },
];

export const settingGroups = [
  { title: { en: 'Name and contacts', pl: 'Nazwa i kontakt' }, fields: details },
  ...settingFields.groups,
  { title: { en: 'Messages', pl: 'Wiadomości' }, fields: messages },
];

export const fieldsNamed = (...names: string[]) =>
  names.flatMap((name) => settingGroups.flatMap(({ fields }) => fields).filter((field) => field.name === name));
