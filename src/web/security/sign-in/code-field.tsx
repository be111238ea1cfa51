import { TextField } from '../../kit/ui/fields.tsx';
import { useMessages } from './messages.ts';

/** Takes a recovery code too, so it does not ask a phone for its number pad. */
export function CodeField({ autoFocus }: { autoFocus?: boolean }) {
  const t = useMessages();
  return (
    <TextField
      name="code"
      label={t.code}
      hint={t.codeHint}
      autoComplete="one-time-code"
      autoCapitalize="none"
      spellCheck="false"
      autoFocus={autoFocus}
    />
  );
}
