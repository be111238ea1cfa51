import { Search } from 'lucide-react';
import type { Ref } from 'react';
import { SearchField as AriaSearchField, Input, Label, type SearchFieldProps } from 'react-aria-components';

/** Escape clears it. */
export function SearchField({
  label,
  placeholder,
  ref,
  ...props
}: SearchFieldProps & { label: string; placeholder?: string; ref?: Ref<HTMLInputElement> }) {
  return (
    <AriaSearchField {...props} className="field" autoComplete="off">
      <Label>{label}</Label>
      <div className="field-control">
        <Search />
        <Input ref={ref} className="input" placeholder={placeholder} />
      </div>
    </AriaSearchField>
  );
}
