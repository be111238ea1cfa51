import { roleNames } from '../../../contract/roles.ts';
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
];

const safeguards: SettingField[] = [
  {
    name: 'CLINIC_BOUND_SESSION_ROLES',
    label: {
      en: 'Refuse programs that do not protect their sessions',
      pl: 'Blokuj logowanie z programów, które nie chronią sesji',
    },
    hint: {
      en: 'This page always does. Tick it unless another program of yours signs in here. Once it is on, it cannot be turned off here.',
      pl: 'Ta strona zawsze je chroni. Zaznacz, chyba że loguje się tu jakiś inny Twój program. Po włączeniu nie da się tego tutaj wyłączyć.',
    },
    kind: 'switch',
    on: roleNames.join(','),
  },
  {
    name: 'CLINIC_SECOND_PERSON',
    label: {
      en: 'A second person confirms access that staff hand out',
      pl: 'Druga osoba potwierdza dostęp nadany przez personel',
    },
    hint: {
      en: 'Whoever hands out a password then cannot read the records behind it. It takes two people: do not tick it if you work alone. Once it is on, it cannot be turned off here.',
      pl: 'Kto wydaje hasło, nie przeczyta dzięki niemu cudzej dokumentacji. Potrzeba do tego dwóch osób: nie zaznaczaj, jeśli pracujesz w pojedynkę. Po włączeniu nie da się tego tutaj wyłączyć.',
    },
    kind: 'switch',
  },
  {
    name: 'CLINIC_RESET_BY_LINK_ONLY',
    label: { en: 'Passwords are reset only by an e-mailed link', pl: 'Hasło można zresetować tylko linkiem z e-maila' },
    hint: {
      en: 'Staff can no longer print a new password, so everyone needs an e-mail address. Once it is on, it cannot be turned off here.',
      pl: 'Personel nie wydrukuje już nowego hasła, więc każdy musi mieć adres e-mail. Po włączeniu nie da się tego tutaj wyłączyć.',
    },
    kind: 'switch',
  },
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
  { title: { en: 'Safeguards', pl: 'Zabezpieczenia' }, fields: safeguards },
];

export const fieldsNamed = (...names: string[]) =>
  names.flatMap((name) => settingGroups.flatMap(({ fields }) => fields).filter((field) => field.name === name));
