import { Link } from '@tanstack/react-router';
import { useEffect } from 'react';
import { notify } from '../../kit/ui/toast.tsx';
import { callView, ending, resume } from './call.ts';
import { useMessages } from './messages.ts';
import { CallPanel, isStageInView } from './stage.tsx';

/** Keeps a call in sight on every other screen, and takes it up again after a reload. */
export default function Dock() {
  const t = useMessages();
  const view = callView.useValue();
  useEffect(() => void resume(), []);
  // By the time that it has ended this is off the screen, so it says so as it goes.
  useEffect(() => () => void (ending.get() && !callView.get() && notify(t.ended, 'danger')), [t]);
  if (isStageInView.useValue() || !view) return null;
  return (
    <section className="call-dock no-print" aria-label={t.call}>
      <CallPanel view={view} />
      <Link to={view.isDoctor ? '/consultations/$id' : '/visits/$id'} params={{ id: view.visitId }}>
        {t.back}
      </Link>
    </section>
  );
}
