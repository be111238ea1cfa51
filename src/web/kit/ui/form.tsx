import { createContext, type ReactNode, type SyntheticEvent, use, useEffect, useState } from 'react';
import { ApiError, type FailureCode } from '../api/api-error.ts';
import { currentSignInId } from '../api/session.ts';
import { useProblems } from '../i18n/problems.ts';
import { Button, type Look } from './button.tsx';
import { Notice } from './notice.tsx';
import { notify } from './toast.tsx';
import { useDiscardGuard } from './unsaved-forms.ts';

function valuesOf(form: HTMLFormElement) {
  const data = new FormData(form);
  const text = (name: string) => String(data.get(name) ?? '');
  return {
    text,
    has: (name: string) => data.has(name),
    all: (name: string) => data.getAll(name).map(String),
    optional: (name: string) => text(name).trim() || undefined,
  };
}
export type FormValues = ReturnType<typeof valuesOf>;

const FieldErrors = createContext<Record<string, string | undefined>>({});
export const useFieldError = (name: string) => use(FieldErrors)[name];

/** For a field that fires no `change` event, to tell its form that it has been edited. */
export const FieldEdits = createContext((_name: string) => {});

function checkRequired(form: HTMLFormElement) {
  const fields = form.querySelectorAll<HTMLInputElement>(':is([aria-required=true], [data-required=true])[name]');
  const errors = [...fields]
    .filter(({ value }) => !value)
    .map(({ name }) => ({ field: name, code: 'required' as const }));
  if (errors.length > 0) throw new ApiError('invalid_input', { errors });
}

interface FormProps {
  onSubmit(values: FormValues): unknown;
  onEdit?(values: FormValues): void;
  submit: string;
  submitLook?: Look & { autoFocus?: boolean };
  /** The field that each of these refusals is about. */
  fieldOf?: Partial<Record<FailureCode, string>>;
  /** Whether leaving would lose work. By default, whether any field has been edited. */
  unsaved?: boolean;
  /** Shown beside the submit button. */
  actions?: ReactNode;
  children?: ReactNode;
}

/** Keeps what was typed, puts each error at its field and moves the focus to the first. */
export function Form({ onSubmit, onEdit, submit, submitLook, fieldOf, unsaved, actions, children }: FormProps) {
  const problems = useProblems();
  const [pending, setPending] = useState(false);
  const [failure, setFailure] = useState<{ error: unknown; fields: Record<string, string> }>();
  const [corrected, setCorrected] = useState<string[]>([]);
  const [edited, setEdited] = useState(false);
  // While it is being sent, the form may lead on to the next screen.
  const ref = useDiscardGuard<HTMLFormElement>((unsaved ?? edited) && !pending);

  useEffect(() => {
    if (failure) ref.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus();
  }, [failure, ref]);

  function errorsByField(error: unknown) {
    if (!(error instanceof ApiError)) return {};
    const named = fieldOf?.[error.code];
    if (named) return { [named]: problems.explain(error) };
    const shown = error.details.errors?.filter(({ field }) => ref.current?.elements.namedItem(field)) ?? [];
    return Object.fromEntries(shown.map(({ field, code }) => [field, problems.fields[code]]));
  }

  // React sends the events of a form in a dialog up to any form that the dialog was opened from.
  async function send(event: SyntheticEvent<HTMLFormElement>) {
    event.preventDefault();
    event.stopPropagation();
    if (pending) return;
    const signInId = currentSignInId();
    setPending(true);
    setFailure(undefined);
    setCorrected([]);
    try {
      checkRequired(event.currentTarget);
      await onSubmit(valuesOf(event.currentTarget));
    } catch (error) {
      // The refusal may have brought the screen up to date, and so taken this form off it.
      if (ref.current) setFailure({ error, fields: errorsByField(error) });
      else if (signInId === currentSignInId()) notify(problems.explain(error), 'danger');
    } finally {
      setPending(false);
    }
  }

  function fieldEdited(name: string | null) {
    setEdited(true);
    if (name && failure) setCorrected((names) => [...names, name]);
  }

  function edit(event: SyntheticEvent<HTMLFormElement>) {
    event.stopPropagation();
    fieldEdited(event.target instanceof Element ? event.target.getAttribute('name') : null);
    onEdit?.(valuesOf(event.currentTarget));
  }

  const fieldErrors = Object.entries(failure?.fields ?? {});
  return (
    <form ref={ref} className="form" method="post" noValidate onSubmit={send} onChange={edit}>
      <FieldErrors value={Object.fromEntries(fieldErrors.filter(([name]) => !corrected.includes(name)))}>
        <FieldEdits value={fieldEdited}>{children}</FieldEdits>
      </FieldErrors>
      {failure && fieldErrors.length === 0 && <Notice tone="danger">{problems.explain(failure.error)}</Notice>}
      <div className="form-actions">
        <Button type="submit" variant="primary" {...submitLook} isPending={pending}>
          {submit}
        </Button>
        {actions}
      </div>
    </form>
  );
}
