import { ApiError } from '../api/api-error.ts';
import { useProblems } from '../i18n/problems.ts';
import { SelectField } from '../ui/fields.tsx';
import { Notice } from '../ui/notice.tsx';
import { useFindings } from './findings.ts';
import { useMessages } from './messages.ts';
import type { Choices, ImportJob } from './use-import.ts';

const detailsOf = (error: unknown) => (error instanceof ApiError ? error.details : {});

export function ImportFailure({ error }: { error: unknown }) {
  const { explain } = useProblems();
  const causes: Partial<Record<string, string>> = useFindings().causes;
  return <Notice tone="danger">{causes[detailsOf(error).cause ?? ''] ?? explain(error)}</Notice>;
}

/** Asks only what the file has left open, and stays once answered, so that a wrong answer can be changed. */
export function ImportChoices({
  job: { stage, choices },
  onChange,
}: {
  job: ImportJob;
  onChange(choices: Choices): void;
}) {
  const t = useMessages();
  const open = {
    encoding: stage.name === 'failed' && detailsOf(stage.error).cause === 'ambiguous_encoding',
    dateOrder: stage.name === 'checked' && stage.report.problems.some(({ code }) => code === 'ambiguous_date'),
  };
  if (stage.name === 'imported') return null;
  return (['encoding', 'dateOrder'] as const)
    .filter((name) => open[name] || choices[name])
    .map((name) => (
      <SelectField
        key={name}
        label={t[name].label}
        value={choices[name] ?? ''}
        disabled={stage.name === 'working'}
        onChange={({ target }) => onChange({ ...choices, [name]: target.value || undefined })}
      >
        <option value="">{t.chooseOne}</option>
        {Object.entries(t[name].options).map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </SelectField>
    ));
}
