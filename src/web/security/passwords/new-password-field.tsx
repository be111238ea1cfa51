import { useEffect, useRef, useState } from 'react';
import { limits } from '../../../contract/limits.ts';
import { personalWords, type Strength } from '../../../contract/security/password-strength.ts';
import { characterCount } from '../../../contract/text.ts';
import { sessionState } from '../../kit/api/session.ts';
import { site } from '../../kit/api/site.ts';
import { useProblems } from '../../kit/i18n/problems.ts';
import { PasswordField } from '../../kit/ui/fields.tsx';
import { useFieldError } from '../../kit/ui/form.tsx';
import { useSettled } from '../../kit/ui/timing.ts';
import { useMessages } from './messages.ts';
import './passwords.css';

export const newPasswordErrors = {
  password_too_short: 'newPassword',
  password_too_long: 'newPassword',
  password_too_weak: 'newPassword',
  password_unchanged: 'newPassword',
};

function wordsToAvoid() {
  const state = sessionState.get();
  const user = state.status === 'signedIn' ? state.session.user : undefined;
  return personalWords([site().name, user?.firstName, user?.lastName, user?.login, user?.email, user?.phone]);
}

/** The dictionaries are large and scoring is slow, so a worker does both, from the first keystroke on. */
function useStrength(password: string) {
  const [strength, setStrength] = useState<Strength>();
  const worker = useRef<Worker>(undefined);

  useEffect(() => {
    if (!password) return;
    worker.current ??= new Worker(new URL('./strength-worker.ts', import.meta.url), { type: 'module' });
    worker.current.onmessage = ({ data }: MessageEvent<Strength>) => setStrength(data);
    worker.current.postMessage({ password, words: wordsToAvoid() });
  }, [password]);

  useEffect(
    () => () => {
      worker.current?.terminate();
      worker.current = undefined;
    },
    [],
  );

  return strength;
}

function Meter({ password }: { password: string }) {
  const t = useMessages();
  const { weaknesses } = useProblems();
  const strength = useStrength(password);
  const refused = useFieldError('newPassword') !== undefined;
  const missing = limits.passwordMinLength - characterCount(password);
  const level = password ? Math.min(strength?.level ?? 0, missing > 0 ? 0.5 : 1) : 0;

  function verdict() {
    if (!password) return t.advice;
    if (missing > 0) return t.charactersMissing(missing);
    if (!strength) return t.checking;
    return strength.weakness ? weaknesses[strength.weakness] : t.strong;
  }

  return (
    <div className="meter" data-tone={level === 1 ? 'success' : level > 0.5 ? 'warning' : 'danger'}>
      <div className="meter-track">
        <div style={{ width: `${level * 100}%` }} />
      </div>
      <span aria-live="polite">{!refused && verdict()}</span>
    </div>
  );
}

export function NewPasswordField() {
  const t = useMessages();
  const [password, setPassword] = useState('');
  return (
    <PasswordField
      name="newPassword"
      label={t.newPassword}
      autoComplete="new-password"
      onChange={setPassword}
      hint={<Meter password={useSettled(password, 200)} />}
    />
  );
}
