import { DoorOpen } from 'lucide-react';
import { useState } from 'react';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { Button } from '../../kit/ui/button.tsx';
import { useShortcut } from '../../kit/ui/use-shortcut.ts';
import { PatientDialog } from '../people/patient-dialog.tsx';
import { useMessages } from './messages.ts';
import { WalkInDialog } from './walk-in-dialog.tsx';

/** Without a patient, it first asks who has come. */
export function WalkInButton({ patient }: { patient?: Visit['patient'] }) {
  const t = useMessages();
  const [opened, setOpened] = useState<{ patient?: Visit['patient'] }>();
  const open = () => setOpened({ patient });
  const close = () => setOpened(undefined);
  useShortcut('F9', open);
  return (
    <>
      <Button icon={DoorOpen} onPress={open}>
        {t.walkIn} <kbd>F9</kbd>
      </Button>
      {opened?.patient && <WalkInDialog patient={opened.patient} onClose={close} />}
      {opened && !opened.patient && (
        <PatientDialog title={t.walkIn} onPick={(picked) => setOpened({ patient: picked })} onClose={close} />
      )}
    </>
  );
}
