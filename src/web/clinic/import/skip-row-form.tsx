import { useState } from 'react';
import { invalidField } from '../../kit/api/api-error.ts';
import { TextField } from '../../kit/ui/fields.tsx';
import { Form } from '../../kit/ui/form.tsx';
import { useMessages } from './messages.ts';

/** For a row that looks like a patient to us, as a footer with a name does. `missing` was asked for and not found. */
export function SkipRowForm({ missing, onSkip }: { missing?: number; onSkip(row: number): void }) {
  const t = useMessages();
  const [typed, setTyped] = useState('');

  function skip() {
    if (!/^[1-9]\d{0,6}$/.test(typed.trim())) throw invalidField('row', 'invalid');
    onSkip(Number(typed));
    setTyped('');
  }

  return (
    <Form submit={t.skip} submitLook={{ variant: 'secondary', size: 'small' }} unsaved={false} onSubmit={skip}>
      <TextField
        name="row"
        label={t.rowNumber}
        hint={<span role="status">{missing ? t.noSuchRow(missing) : t.rowNumberHint}</span>}
        inputMode="numeric"
        value={typed}
        onChange={setTyped}
      />
    </Form>
  );
}
