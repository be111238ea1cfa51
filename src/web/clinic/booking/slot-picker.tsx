import { CalendarX } from 'lucide-react';
import { ListBox, ListBoxItem } from 'react-aria-components';
import type { Slot } from '../../../contract/clinic/slots.ts';
import { specialtyKey } from '../../../contract/clinic/specialty.ts';
import { fullName } from '../../../contract/text.ts';
import { bySpecialty } from '../../domain/specialties.ts';
import { useWholeList } from '../../kit/api/queries.ts';
import { addDays, daysBetween, instantAt, today } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { SelectField } from '../../kit/ui/fields.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Empty } from '../../kit/ui/notice.tsx';
import { useUrlSearch } from '../../kit/ui/url-search.ts';
import { DayStrip } from './day-strip.tsx';
import { useMessages } from './messages.ts';
import type { Wanted } from './wanted.ts';
import './booking.css';

export function useWanted(): Wanted {
  const [{ doctor, specialty }] = useUrlSearch();
  return { doctorId: doctor, specialty };
}

export function WantedField({ autoFocus }: { autoFocus?: boolean }) {
  const t = useMessages();
  const [{ doctor, specialty }, changeSearch] = useUrlSearch();
  const { data: all = [] } = useWholeList('GET /doctors');
  const groups = bySpecialty(all);
  const chosen = groups.find((group) => specialtyKey(group.specialty ?? '') === specialtyKey(specialty ?? ''));

  function choose(value: string) {
    const isDoctor = all.some(({ id }) => id === value);
    changeSearch(
      { doctor: isDoctor ? value : undefined, specialty: isDoctor ? undefined : value, day: undefined },
      { replace: true },
    );
  }

  return (
    <SelectField
      label={t.who}
      value={doctor ?? chosen?.specialty ?? ''}
      autoFocus={autoFocus}
      onChange={({ target }) => choose(target.value)}
    >
      <option value="">{t.anyDoctor}</option>
      {groups.map((group) => (
        <optgroup key={group.specialty} label={group.specialty ?? t.otherDoctors}>
          {group.specialty && <option value={group.specialty}>{t.anyIn(group.specialty)}</option>}
          {group.doctors.map((person) => (
            <option key={person.id} value={person.id}>
              {fullName(person)}
            </option>
          ))}
        </optgroup>
      ))}
    </SelectField>
  );
}

/** One stop for the Tab key; the arrow keys, or typing an hour, move within it. */
function Times({ day, onPick }: { day: string; onPick(slot: Slot): void }) {
  const t = useMessages();
  const format = useFormat();
  const wanted = useWanted();
  const query = useWholeList('GET /slots', {
    query: { ...wanted, from: instantAt(day), to: instantAt(addDays(day, 1)) },
  });
  return (
    <div className="times-of-day">
      <strong>{format.fullDay(day)}</strong>
      <Loaded query={query}>
        {(slots) => {
          const bookable = slots.filter(({ actions }) => actions.includes('book'));
          const severalDoctors = new Set(bookable.map(({ doctor }) => doctor.id)).size > 1;
          if (bookable.length === 0) return <p className="muted">{t.noneFree}</p>;
          return (
            <ListBox
              className="times"
              layout="grid"
              aria-label={t.timesOn(format.fullDay(day))}
              data-named={severalDoctors || undefined}
            >
              {bookable.map((slot) => (
                <ListBoxItem
                  key={slot.id}
                  id={slot.id}
                  className="time"
                  textValue={format.time(slot.start)}
                  onAction={() => onPick(slot)}
                >
                  <strong>{format.time(slot.start)}</strong> {severalDoctors && <span>{fullName(slot.doctor)}</span>}
                </ListBoxItem>
              ))}
            </ListBox>
          );
        }}
      </Loaded>
    </div>
  );
}

/** Opens on the first day that has a free time. What is chosen lives in the URL. */
export function SlotPicker({ onPick }: { onPick(slot: Slot): void }) {
  const t = useMessages();
  const [search, changeSearch] = useUrlSearch();
  const query = useWholeList('GET /slots/days', { query: useWanted() });
  return (
    <Loaded query={query}>
      {(days) => {
        const freeDays = days.map(({ date }) => date);
        const day = freeDays.find((date) => date >= (search.day ?? '')) ?? freeDays.at(-1);
        if (!day) {
          return (
            <Empty icon={CalendarX} title={t.noneFree}>
              {t.noneFreeText}
            </Empty>
          );
        }
        const from = addDays(today(), Math.floor(daysBetween(today(), day) / 7) * 7);
        const choose = (date: string) => changeSearch({ day: date }, { replace: true });
        // Once a time is picked the day stays, even if an earlier one comes free.
        const pick = (slot: Slot) => {
          choose(day);
          onPick(slot);
        };
        return (
          <>
            <DayStrip from={from} freeDays={freeDays} value={day} onChange={choose} />
            <Times day={day} onPick={pick} />
          </>
        );
      }}
    </Loaded>
  );
}
