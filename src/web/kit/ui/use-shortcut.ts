import { useEffect, useEffectEvent } from 'react';

/** Function keys work in the middle of typing, and clash with no Polish letter and no screen reader. */
export function useShortcut(key: `F${number}` | 'Escape', run: () => void) {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const modified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
    if (event.key !== key || modified || document.querySelector('[role$=dialog]')) return;
    event.preventDefault();
    run();
  });
  useEffect(() => {
    const listening = new AbortController();
    addEventListener('keydown', onKeyDown, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, []);
}
