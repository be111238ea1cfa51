import { useLayoutEffect, useRef } from 'react';

/** An action often removes the button that caused it, which would send a keyboard back to the top of the page. */
export function rescueFocus(target: HTMLElement | null = document.querySelector('h1')) {
  if (document.activeElement === document.body) target?.focus({ preventScroll: true });
}

/** Props for an element that rescues the focus whenever `step` changes. */
export function useStrayFocus<Target extends HTMLElement>(step: unknown) {
  const ref = useRef<Target>(null);
  const last = useRef(step);
  useLayoutEffect(() => {
    if (last.current !== step) rescueFocus(ref.current);
    last.current = step;
  }, [step]);
  return { ref, tabIndex: -1 };
}
