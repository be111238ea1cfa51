import { useNavigate } from '@tanstack/react-router';
import { UserPlus } from 'lucide-react';
import { useRef } from 'react';
import type { User } from '../../../contract/security/accounts.ts';
import { Button } from '../../kit/ui/button.tsx';
import { useUrlSearch } from '../../kit/ui/url-search.ts';
import { useShortcut } from '../../kit/ui/use-shortcut.ts';
import { PersonSearch } from '../../security/accounts/person-search.tsx';
import { RegisterDialog } from '../../security/accounts/register-dialog.tsx';
import { useMessages } from '../people/messages.ts';
import './desk.css';

function useOpenPatient() {
  const navigate = useNavigate();
  return ({ id }: User, replace = false) => navigate({ to: '/desk', search: { patient: id }, replace });
}

export function FindPatient({ autoFocus }: { autoFocus: boolean }) {
  const t = useMessages();
  const open = useOpenPatient();
  const search = useRef<HTMLInputElement>(null);
  useShortcut('F2', () => {
    search.current?.focus();
    // What is typed next replaces a search that found nobody.
    search.current?.select();
  });
  return (
    <search className="card find-patient">
      <PersonSearch ref={search} label={t.find} among="patient" autoFocus={autoFocus} onPick={open} />
      <kbd>F2</kbd>
    </search>
  );
}

export function NewPatientButton() {
  const t = useMessages();
  const open = useOpenPatient();
  const [{ register }, changeSearch] = useUrlSearch();
  const start = () => changeSearch({ register: 'patient' });
  useShortcut('F4', start);
  return (
    <>
      <Button icon={UserPlus} onPress={start}>
        {t.newPatient} <kbd>F4</kbd>
      </Button>
      {register && (
        <RegisterDialog
          title={t.newPatient}
          initialRole="patient"
          onClose={(person) => (person ? open(person, true) : changeSearch({ register: undefined }, { replace: true }))}
        />
      )}
    </>
  );
}
