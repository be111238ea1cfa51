import { X } from 'lucide-react';
import { type KeyboardEvent, type Ref, useImperativeHandle, useRef, useState } from 'react';
import { Autocomplete, ListBox, ListBoxItem } from 'react-aria-components';
import type { Diagnosis } from '../../../contract/clinic/icd10.ts';
import { icd10CodeIn } from '../../../contract/clinic/icd10-code.ts';
import { clinicLimits } from '../../../contract/clinic/limits.ts';
import { invalidField } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { useApi } from '../../kit/api/queries.ts';
import { Button } from '../../kit/ui/button.tsx';
import { TextField } from '../../kit/ui/fields.tsx';
import { useSettled } from '../../kit/ui/timing.ts';
import { useDiscardGuard } from '../../kit/ui/unsaved-forms.ts';
import { useMessages } from './messages.ts';
import './icd10.css';

export interface DiagnosisHandle {
  /** Adds what has been typed if it leaves no doubt, and otherwise throws, so that no save drops it unseen. */
  settle(): Promise<void>;
}

interface DiagnosisFieldProps {
  diagnoses: Diagnosis[];
  isReadOnly: boolean;
  ref: Ref<DiagnosisHandle>;
  onType(): void;
  onAdd(diagnosis: Diagnosis): void;
  onRemove(place: number): void;
}

function split(typed: string) {
  const [first = '', ...rest] = typed.trim().split(/\s+/);
  return { code: icd10CodeIn(first), name: rest.join(' ') };
}

/** What the list offers, and last what has been typed, if that is a code and a name. */
function choicesFor(typed: string, found: Diagnosis[]) {
  const { code, name } = split(typed);
  const isOwn = code && name && !found.some((it) => it.code === code && it.name === name);
  return [...found.slice(0, 8), ...(isOwn ? [{ code, name }] : [])];
}

/** Type, then Enter: the focus stays in the field while the arrow keys move through the matches. */
export function DiagnosisField({ diagnoses, isReadOnly, ref, onType, onAdd, onRemove }: DiagnosisFieldProps) {
  const t = useMessages();
  const [typed, setTyped] = useState('');
  const [focused, setFocused] = useState(false);
  const q = useSettled(typed.trim(), 120);
  const hasList = useApi('GET /icd10').data?.codes !== 0;
  const search = useApi('POST /icd10/search', { body: { q } }, { enabled: focused || q !== '' });
  // Enter must never pick a match for what was typed a moment ago.
  const isCurrent = q === typed.trim() && (search.data !== undefined || search.isError);
  const choices = isCurrent && q ? choicesFor(q, search.data?.items ?? []) : [];
  const usual = isCurrent && !q && focused ? (search.data?.items.slice(0, 5) ?? []) : [];
  const asking = useRef<Promise<boolean>>(undefined);
  // The draft holds only diagnoses that have been added.
  const guarded = useDiscardGuard<HTMLDivElement>(typed.trim() !== '', t.notAdded);

  function pick(diagnosis: Diagnosis) {
    // The next one may have been begun meanwhile.
    setTyped((now) => (now.startsWith(typed) ? now.slice(typed.length) : now));
    onAdd(diagnosis);
  }

  /** For someone who types faster than the list answers. Words alone are never guessed at. */
  async function takeTyped() {
    const { code, name } = split(typed);
    if (!code) return;
    const { items } = await api('POST /icd10/search', { body: { q: typed }, quiet: true });
    // A name of the doctor's own was worded for another patient, so it is never taken unseen.
    const known = items.find((it) => it.code === code && !it.unlisted)?.name ?? name;
    const diagnosis = known ? { code, name: known } : undefined;
    if (diagnosis) pick(diagnosis);
    return diagnosis;
  }

  useImperativeHandle(ref, () => ({
    async settle() {
      if (await asking.current) return;
      if (typed.trim() && !(await takeTyped())) throw invalidField('diagnosis', 'invalid_icd10');
    },
  }));

  function onKeyDown(event: KeyboardEvent) {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    if (isCurrent || asking.current) return;
    asking.current = takeTyped()
      .then(Boolean, () => false)
      .finally(() => {
        asking.current = undefined;
      });
  }

  return (
    <div ref={guarded} className="diagnoses" onKeyDownCapture={onKeyDown}>
      <Autocomplete inputValue={typed} onInputChange={setTyped}>
        <TextField
          name="diagnosis"
          label={t.diagnosis}
          optional
          hint={hasList ? t.searchHint : t.typeHint}
          maxLength={200}
          isReadOnly={isReadOnly}
          isDisabled={diagnoses.length >= clinicLimits.diagnoses}
          onInput={onType}
          onFocusChange={setFocused}
        />
        <ListBox
          className="diagnosis-matches"
          aria-label={q ? t.matches : t.usual}
          items={[...choices, ...usual].map((it) => ({ ...it, id: it.code + it.name }))}
        >
          {({ code, name }) => (
            <ListBoxItem className="menu-item" textValue={`${code} ${name}`} onAction={() => pick({ code, name })}>
              <strong>{code}</strong> {name}
            </ListBoxItem>
          )}
        </ListBox>
      </Autocomplete>
      <p className="small muted" role="status">
        {isCurrent && q && choices.length === 0 && t.noMatch}
      </p>
      <ul aria-label={t.chosen} aria-live="polite">
        {diagnoses.map(({ code, name }, place) => (
          <li key={code + name}>
            <span>
              <strong>{code}</strong> {name}
            </span>
            <Button variant="quiet" size="small" icon={X} aria-label={t.remove(code)} onPress={() => onRemove(place)} />
          </li>
        ))}
      </ul>
    </div>
  );
}
