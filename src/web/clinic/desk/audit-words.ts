import type { deskAuditActions } from '../../../contract/clinic/desk.ts';
import type { AuditWords } from '../../security/feature.ts';

export default {
  'desk.day_read': {
    trail: { en: 'List of the day viewed', pl: 'Wgląd w listę dnia' },
    log: { en: 'Saw your visit on the list of the day', pl: 'Wyświetlenie Twojej wizyty na liście dnia' },
  },
  'desk.today_revealed': {
    trail: { en: 'Today’s calendar viewed', pl: 'Wgląd w dzisiejszy kalendarz' },
    log: {
      en: 'Saw your visit and its doctor in that day’s calendar',
      pl: 'Wyświetlenie Twojej wizyty i lekarza w kalendarzu tego dnia',
    },
  },
  'desk.day_revealed': {
    trail: { en: 'Another day’s calendar viewed', pl: 'Wgląd w kalendarz innego dnia' },
    log: {
      en: 'Saw your visit and its doctor in the calendar',
      pl: 'Wyświetlenie Twojej wizyty i lekarza w kalendarzu',
    },
  },
  'rebookings.read': {
    trail: { en: 'Visits to rebook viewed', pl: 'Wgląd w wizyty do przełożenia' },
    log: { en: 'Saw your visit among those to rebook', pl: 'Wyświetlenie Twojej wizyty na liście do przełożenia' },
  },
  'rebookings.told': {
    trail: { en: 'Patient told of a visit to rebook', pl: 'Powiadomienie o wizycie do przełożenia' },
    log: {
      en: 'Marked that you were told your visit needs another time',
      pl: 'Oznaczenie, że wiesz o konieczności przełożenia wizyty',
    },
  },
} satisfies AuditWords<typeof deskAuditActions>;
