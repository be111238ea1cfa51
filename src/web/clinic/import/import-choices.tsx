import { ApiError } from '../../kit/api/api-error.ts';
import { useProblems } from '../../kit/i18n/problems.ts';
import { Choice, SelectField } from '../../kit/ui/fields.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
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
  const report = stage.name === 'checked' ? stage.report : undefined;
  const flaws = [...(report?.problems ?? []), ...(report?.leftOut ?? [])];
  const open = {
    encoding: stage.name === 'failed' && detailsOf(stage.error).cause === 'ambiguous_encoding',
    dateOrder: flaws.some(({ code }) => code === 'ambiguous_date'),
    leaveOut: report?.problemCount,
    fillIn: report?.skipped || report?.namesakes,
  };
  if (stage.name === 'imported' || stage.name === 'outlined') return null;
  const disabled = stage.name === 'working';
  return (
    <>
      {(['encoding', 'dateOrder', 'leaveOut'] as const)
        .filter((name) => open[name] || choices[name])
        .map((name) => (
          <SelectField
            key={name}
            label={t[name].label}
            value={choices[name] ?? ''}
            disabled={disabled}
            onChange={({ target }) => onChange({ ...choices, [name]: target.value || undefined })}
          >
            <option value="">{name === 'leaveOut' ? t.leaveOut.nothing : t.chooseOne}</option>
            {Object.entries(t[name].options).map(([value, label]) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
          </SelectField>
        ))}
      {Boolean(open.fillIn || choices.fillIn) && (
        <Choice
          checked={Boolean(choices.fillIn)}
          disabled={disabled}
          onChange={({ target }) => onChange({ ...choices, fillIn: target.checked ? 'true' : undefined })}
        >
          {t.fillIn}
        </Choice>
      )}
    </>
  );
}
