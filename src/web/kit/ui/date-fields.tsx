import { type CalendarDate, parseDate, parseTime, type Time } from '@internationalized/date';
import { CalendarDays, ChevronLeft, ChevronRight } from 'lucide-react';
import { type KeyboardEvent, use, useState } from 'react';
import {
  DateField as AriaDateField,
  TimeField as AriaTimeField,
  Calendar,
  CalendarCell,
  CalendarGrid,
  DatePicker,
  Dialog,
  FieldError,
  Group,
  Heading,
  Popover,
} from 'react-aria-components';
import { useCommon } from '../i18n/common.ts';
import { today } from '../i18n/days.ts';
import { Button } from './button.tsx';
import { type Flaw, Segments } from './date-segments.tsx';
import { FieldLabel } from './fields.tsx';
import { FieldEdits, useFieldError } from './form.tsx';
import './date-fields.css';

// The browser's own fields follow the browser's language, so a Polish page could ask for `12/21/2026`. These follow the page's.

interface Props {
  name: string;
  label: string;
  /** `YYYY-MM-DD` or `HH:MM`. The field starts with it, and shows it whenever it changes. */
  value?: string;
  /** With an empty text for an empty field. */
  onChange?(value: string): void;
  optional?: boolean;
  autoFocus?: boolean;
}

function useField<Value>(props: Props, parse: (text: string) => Value, write: (value: Value) => string) {
  const { name, value, onChange, optional, autoFocus } = props;
  const { dateFlaws } = useCommon();
  const refusal = useFieldError(name);
  const [flaw, onFlaw] = useState<Flaw>();
  const [focused, onFocusChange] = useState(false);
  const error = flaw && (refusal || !focused) ? dateFlaws[flaw] : refusal;
  const edited = use(FieldEdits);
  const [typed, setTyped] = useState(value ? parse(value) : null);
  const [given, setGiven] = useState(value);
  if (value !== given) {
    setGiven(value);
    if (value && value !== (typed && write(typed))) setTyped(parse(value));
  }
  const field = {
    className: 'field',
    value: typed,
    onChange(next: Value | null) {
      setTyped(next);
      edited(name);
      onChange?.(next ? write(next) : '');
    },
    autoFocus,
    isRequired: !optional,
    isInvalid: error !== undefined,
    validationBehavior: 'aria' as const,
    shouldForceLeadingZeros: true,
  };
  return { field, error, segments: <Segments {...{ name, optional, onFlaw, onFocusChange }} /> };
}

// A year is 2, 20 and 202 on its way to 2027.
const writeDay = (date: CalendarDate) => (date.year >= 1000 ? date.toString() : '');
const writeTime = (time: Time) => time.toString().slice(0, 5);

function submitOnEnter({ key, target }: KeyboardEvent) {
  if (key === 'Enter' && target instanceof Element && target.role === 'spinbutton')
    target.closest('form')?.requestSubmit();
}

export function TimeField(props: Props) {
  const { field, error, segments } = useField(props, parseTime, writeTime);
  return (
    <AriaTimeField {...field} hourCycle={24} onKeyDown={submitOnEnter}>
      <FieldLabel {...props} />
      {segments}
      <FieldError className="field-error">{error}</FieldError>
    </AriaTimeField>
  );
}

export function DateField({ labelHidden, ...props }: Props & { labelHidden?: boolean }) {
  const { field, error, segments } = useField(props, parseDate, writeDay);
  const [opensAt] = useState(() => parseDate(today()));
  return (
    <DatePicker
      {...field}
      placeholderValue={opensAt}
      aria-label={labelHidden ? props.label : undefined}
      onKeyDown={submitOnEnter}
    >
      {!labelHidden && <FieldLabel {...props} />}
      <Group className="field-control">
        <AriaDateField>{segments} </AriaDateField>
        <Button variant="quiet" size="small" icon={CalendarDays} />
      </Group>
      <FieldError className="field-error">{error}</FieldError>
      <Popover placement="bottom end">
        <Dialog className="calendar">
          <Calendar>
            <div className="calendar-header">
              <Button slot="previous" variant="quiet" size="small" icon={ChevronLeft} />
              <Heading />
              <Button slot="next" variant="quiet" size="small" icon={ChevronRight} />
            </div>
            <CalendarGrid>{(date) => <CalendarCell date={date} className="calendar-day" />}</CalendarGrid>
          </Calendar>
        </Dialog>
      </Popover>
    </DatePicker>
  );
}
