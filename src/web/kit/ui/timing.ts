import { useEffect, useState } from 'react';
import { now } from '../api/clock.ts';

/** A text once its typist has paused. */
export function useSettled(text: string, milliseconds = 250) {
  const [settled, setSettled] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), milliseconds);
    return () => clearTimeout(timer);
  }, [text, milliseconds]);
  return settled;
}

/** The server's time, with a new render every so many seconds. */
export function useNow(everySeconds: number) {
  const [, setTicks] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTicks((ticks) => ticks + 1), everySeconds * 1000);
    return () => clearInterval(timer);
  }, [everySeconds]);
  return now();
}
