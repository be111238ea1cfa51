import { useId } from 'react';

interface SegmentedProps<Value extends string> {
  label: string;
  /** The label of each value, in the order shown. */
  options: Record<Value, string>;
  value: Value;
  onChange(value: Value): void;
}

/** A choice among a few views. It is a radio group, so the arrow keys work. */
export function Segmented<Value extends string>({ label, options, value, onChange }: SegmentedProps<Value>) {
  const name = useId();
  return (
    <div className="segmented no-print" role="radiogroup" aria-label={label}>
      {(Object.keys(options) as Value[]).map((option) => (
        <label key={option}>
          <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
          {options[option]}
        </label>
      ))}
    </div>
  );
}
