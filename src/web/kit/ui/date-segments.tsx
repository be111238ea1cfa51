import { type ContextType, type KeyboardEvent, use, useEffect, useRef } from 'react';
import {
  DateFieldStateContext,
  DateInput,
  DateSegment,
  GroupContext,
  TimeFieldStateContext,
} from 'react-aria-components';
import { isoDate } from '../../../contract/identifiers.ts';

/** Why a field that is not empty holds no date or time. */
export type Flaw = 'date' | 'year' | 'time';

type FieldState = NonNullable<ContextType<typeof DateFieldStateContext>>;

/** A half-erased field still holds its last whole value, so this goes by what the person sees. */
function read({ segments }: FieldState): { value?: string; flaw?: Flaw } {
  const editable = segments.filter(({ isEditable }) => isEditable);
  if (editable.every(({ isPlaceholder }) => isPlaceholder)) return {};
  const whole = editable.every(({ isPlaceholder }) => !isPlaceholder);
  const { year, month, day, hour, minute } = Object.fromEntries(editable.map(({ type, text }) => [type, text]));
  if (hour) return whole ? { value: `${hour}:${minute}` } : { flaw: 'time' };
  if (whole && Number(year) < 1000) return { flaw: 'year' };
  const value = whole && isoDate(Number(year), Number(month), Number(day));
  return value ? { value } : { flaw: 'date' };
}

function moveOn(segment: HTMLElement) {
  const stops = [...(segment.closest('.field')?.querySelectorAll<HTMLElement>('[contenteditable], button') ?? [])];
  stops[stops.indexOf(segment) + 1]?.focus();
}

/** The library ignores separators, and makes 5 of an hour typed as 25. Here that segment is emptied instead. */
function useTyping(state: FieldState | null) {
  const digits = useRef('');

  function onKeyDownCapture(event: KeyboardEvent) {
    const { key, target } = event;
    if (!(target instanceof HTMLElement) || event.ctrlKey || event.metaKey) return;
    const segment = state?.segments.find(({ type }) => type === target.dataset.type);
    if (!segment) return;
    const { type, text, maxValue = 0 } = segment;
    if (/^[.:/ -]$/.test(key)) {
      event.preventDefault();
      // A full segment has moved on by itself, and its separator must not skip the next.
      if (digits.current) moveOn(target);
    } else if (/^\d$/.test(key)) {
      digits.current = (digits.current.length < String(maxValue).length ? digits.current : '') + key;
      if (Number(digits.current) <= maxValue) return;
      event.preventDefault();
      state?.clearSegment(type);
      moveOn(target);
    } else if (key === 'Backspace' || key === 'Delete') digits.current = String(Number(text.slice(0, -1)) || '');
    else if (/^(Arrow|Page|Home|End)/.test(key)) digits.current = '';
  }

  function onFocus() {
    digits.current = '';
  }
  return { onKeyDownCapture, onFocus };
}

interface SegmentsProps {
  name: string;
  optional?: boolean;
  onFlaw(flaw: Flaw | undefined): void;
  onFocusChange(focused: boolean): void;
}

export function Segments({ name, optional, onFlaw, onFocusChange }: SegmentsProps) {
  const state = use(TimeFieldStateContext) ?? use(DateFieldStateContext);
  const { value = '', flaw } = state ? read(state) : {};
  const typing = useTyping(state);
  useEffect(() => onFlaw(flaw), [onFlaw, flaw]);
  // These take the place of the library's own handlers, which make 28 of 31 February when the focus leaves.
  const group = {
    ...use(GroupContext),
    onKeyDownCapture: typing.onKeyDownCapture,
    onFocus() {
      typing.onFocus();
      onFocusChange(true);
    },
    onBlur: () => onFocusChange(false),
  };
  return (
    <GroupContext value={group}>
      <DateInput className="input segments">{(segment) => <DateSegment segment={segment} />}</DateInput>
      <input type="hidden" name={name} value={value} data-required={!optional} />
    </GroupContext>
  );
}
