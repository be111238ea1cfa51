import { CircleAlert, CircleCheck } from 'lucide-react';
import { useEffect } from 'react';
import { currentSignInId, sessionState } from '../api/session.ts';
import { createStore } from '../api/store.ts';
import { rescueFocus } from './focus.ts';

type Tone = 'success' | 'danger';

const toast = createStore<{ text: string; tone: Tone; id: string } | undefined>(undefined);

// A toast may name a person.
sessionState.subscribe((state, previous) => {
  if (currentSignInId(state) !== currentSignInId(previous)) toast.set(undefined);
});

/** Shows and announces the outcome of an action. */
export const notify = (text: string, tone: Tone = 'success') => toast.set({ text, tone, id: crypto.randomUUID() });

export function Toasts() {
  const shown = toast.useValue();

  useEffect(() => {
    if (!shown) return;
    const timers = [
      setTimeout(rescueFocus, 400),
      setTimeout(() => toast.set(undefined), 4000 + shown.text.length * 60),
    ];
    return () => timers.forEach(clearTimeout);
  }, [shown]);

  return (
    <div className="toasts no-print" role="status" data-react-aria-top-layer>
      {shown && (
        <p key={shown.id} className="toast" data-tone={shown.tone}>
          {shown.tone === 'danger' ? <CircleAlert /> : <CircleCheck />}
          {shown.text}
        </p>
      )}
    </div>
  );
}
