import { Link } from '@tanstack/react-router';
import { useEffect } from 'react';
import { rescueFocus } from '../../kit/ui/focus.ts';
import { Notice } from '../../kit/ui/notice.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { callView } from './call.ts';
import { devices } from './devices.ts';
import { ending, resume } from './joining.ts';
import { useMessages } from './messages.ts';
import { DeviceTrouble } from './parts.tsx';
import { shownPatient } from './shown-patient.ts';
import { CallPanel, isStageInView } from './stage.tsx';

/** Keeps a call in sight on every other screen, and takes it up again after a reload. */
export default function Dock() {
  const t = useMessages();
  const view = callView.useValue();
  const shown = shownPatient.useValue();
  const { audio } = devices.useValue();
  useEffect(() => void resume(), []);
  // By the time that it has ended this is off the screen, so it says so as it goes.
  useEffect(
    () => () => {
      const error = ending.get()?.error;
      if (error && !callView.get()) notify(t.ended, error === 'finished' ? 'success' : 'danger');
      rescueFocus();
    },
    [t],
  );
  if (isStageInView.useValue() || !view) return null;
  const isOfAnother = shown !== undefined && shown !== view.patientId;
  return (
    <section className="call-dock no-print" aria-label={t.call}>
      {isOfAnother && <Notice tone="warning">{t.anotherPatient}</Notice>}
      <CallPanel view={view} hidesPictures={isOfAnother} />
      {!audio && <DeviceTrouble />}
      <Link to={view.isDoctor ? '/consultations/$id' : '/visits/$id'} params={{ id: view.visitId }}>
        {t.back}
      </Link>
    </section>
  );
}
