import { UserPlus } from 'lucide-react';
import { useState } from 'react';
import type { User } from '../../../contract/security/accounts.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Dialog } from '../../kit/ui/dialog.tsx';
import { PersonSearch } from '../../security/accounts/person-search.tsx';
import { RegisterDialog } from '../../security/accounts/register-dialog.tsx';
import { useMessages } from './messages.ts';

interface PatientDialogProps {
  title: string;
  onPick(patient: User): void;
  onClose(): void;
}

/** Asks reception for whom something is, and registers them if they are new. */
export function PatientDialog({ title, onPick, onClose }: PatientDialogProps) {
  const t = useMessages();
  const [registering, setRegistering] = useState(false);
  if (registering) {
    const registered = (person?: User) => (person ? onPick(person) : setRegistering(false));
    return <RegisterDialog title={t.newPatient} initialRole="patient" onClose={registered} />;
  }
  return (
    <Dialog title={title} onClose={onClose}>
      <PersonSearch label={t.find} among="patient" autoFocus onPick={onPick} />
      <div className="form-actions">
        <Button icon={UserPlus} onPress={() => setRegistering(true)}>
          {t.newPatient}
        </Button>
      </div>
    </Dialog>
  );
}
