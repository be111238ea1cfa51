import { Search } from 'lucide-react';
import type { Ref } from 'react';
import { SearchField as AriaSearchField, Input, Label, type SearchFieldProps, Text } from 'react-aria-components';

/** Escape clears it. */
export function SearchField({
  label,
  hint,
  ref,
  ...props
}: SearchFieldProps & { label: string; hint?: string; ref?: Ref<HTMLInputElement> }) {
  return (
    <AriaSearchField {...props} className="field" autoComplete="off">
      <Label>{label}</Label>
      <div className="field-control">
        <Search />
        <Input ref={ref} className="input" />
      </div>
      {hint && (
        <Text slot="description" className="field-hint">
          {hint}
        </Text>
      )}
    </AriaSearchField>
  );
}
