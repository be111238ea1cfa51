/** Makes a test clinic's time pass only by `advance`, from its next start. Its answers can then be repeated exactly. */
export function stopClock(clinic, time) {
  clinic.setTime(time);
  clinic.now = () => time;
  clinic.advance = (milliseconds) => {
    time += milliseconds;
  };
}

/** The environment in which a command works on that clinic, at the clinic's time. */
export const commandSettings = (clinic) => ({
  ...clinic.settings,
  NODE_OPTIONS: `--import=data:text/javascript,Date.now=()=>${clinic.now()}`,
});
