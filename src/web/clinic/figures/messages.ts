import { messagesHook } from '../../kit/i18n/language.ts';

const en = {
  figures: 'Figures',
  lead: 'By week, up to today. They name no patient.',
  period: 'Period',
  periods: { quarter: '12 weeks', year: 'A year' },
  doctor: 'Doctor',
  everyDoctor: 'All doctors',
  measures: { visits: 'Visits', noShows: 'No-shows', use: 'Use of hours', wait: 'Days to the first free time' },
  thisWeek: 'This week',
  byWeek: 'As a table',
  weekOf: 'Week of',
  byDoctor: 'By doctor',
  method:
    'Visits include no-shows. Use of hours is booked time out of booked and unused time. Days to the first free time are noted each day, and averaged. A dash means that nothing was noted.',
};

const pl: typeof en = {
  figures: 'Statystyki',
  lead: 'Tygodniami, do dziś. Bez danych pacjentów.',
  period: 'Okres',
  periods: { quarter: '12 tygodni', year: 'Rok' },
  doctor: 'Lekarz',
  everyDoctor: 'Wszyscy lekarze',
  measures: {
    visits: 'Wizyty',
    noShows: 'Nieobecności',
    use: 'Wykorzystanie godzin',
    wait: 'Dni do pierwszego wolnego terminu',
  },
  thisWeek: 'Ten tydzień',
  byWeek: 'W tabeli',
  weekOf: 'Tydzień od',
  byDoctor: 'Według lekarzy',
  method:
    'Wizyty obejmują też nieobecności. Wykorzystanie godzin pokazuje, jaka część godzin przyjęć była zajęta. Dni do pierwszego wolnego terminu zapisujemy codziennie i uśredniamy. Kreska oznacza brak danych.',
};

export const useMessages = messagesHook({ en, pl });
