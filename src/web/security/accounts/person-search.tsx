import { type Ref, useState } from 'react';
import { Autocomplete, ListBox, ListBoxItem } from 'react-aria-components';
import type { Role } from '../../../contract/domain/roles.ts';
import type { User } from '../../../contract/security/accounts.ts';
import { fullName } from '../../../contract/text.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useDomainWords } from '../../kit/i18n/common.ts';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { SearchField } from '../../kit/ui/search-field.tsx';
import { useSettled } from '../../kit/ui/timing.ts';
import { useMessages } from './messages.ts';
import { usePersonSummary } from './person-summary.ts';
import './accounts.css';

// Everyone who is found gets an entry in their access log, so a search starts late and finds few.
export const shortestSearch = 2;
export const mostFound = 8;

interface PersonSearchProps {
  label: string;
  among?: Role;
  autoFocus?: boolean;
  ref?: Ref<HTMLInputElement>;
  onPick(person: User): void;
}

/** Type, then Enter: the focus stays in the field while the arrow keys move through the matches. */
export function PersonSearch({ label, among, autoFocus, ref, onPick }: PersonSearchProps) {
  const t = useMessages();
  const words = useDomainWords();
  const summary = usePersonSummary();
  const [typed, setTyped] = useState('');
  // Starting afresh after a pick keeps the field from pointing a screen reader at a match that is gone.
  const [picks, setPicks] = useState(0);
  const q = useSettled(typed.trim());
  const searching = q.length >= shortestSearch && typed.trim().length >= shortestSearch;
  const matches = useApi('POST /users/search', { body: { q, role: among, limit: mostFound } }, { enabled: searching });
  // Enter must never pick a match for what was typed a moment ago.
  const found = searching && q === typed.trim() ? matches.data : undefined;

  function pick(person: User) {
    setTyped('');
    setPicks(picks + 1);
    onPick(person);
  }

  return (
    <div className="person-search">
      <Autocomplete key={picks} inputValue={typed} onInputChange={setTyped}>
        <SearchField ref={ref} label={label} hint={words.searchHint} autoFocus={autoFocus} />
        <ListBox className="person-matches" aria-label={t.matches} items={found?.items ?? []}>
          {(person) => (
            <ListBoxItem className="person-match" textValue={fullName(person)} onAction={() => pick(person)}>
              <strong>{fullName(person)}</strong>
              <span className="small muted">{summary(person)}</span>
            </ListBoxItem>
          )}
        </ListBox>
      </Autocomplete>
      {searching && <Loaded query={{ ...matches, data: found }}>{() => null}</Loaded>}
      <p className="small muted" role="status">
        {found && (found.nextCursor ? t.narrowSearch : t.found(found.items.length))}
      </p>
    </div>
  );
}
