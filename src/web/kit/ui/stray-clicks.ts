// After the first click of a double click, a row may leave and the next slide under the pointer, or a button turn into
// its own undoing. The second click must not act on something that the person has not seen.

let last: { control: Element | null; label: string | null | undefined } | undefined;
let stray = false;

function notePress({ target, detail }: MouseEvent) {
  const control = target instanceof Element ? target.closest('a, button') : null;
  const label = control?.textContent;
  stray = detail > 1 && Boolean(last?.control && control) && (control !== last?.control || label !== last?.label);
  if (!stray) last = { control, label };
}

function swallow(event: MouseEvent) {
  if (!stray) return;
  event.preventDefault();
  if (event.target instanceof Element && event.target.closest('a')) event.stopPropagation();
}

function forget() {
  stray = false;
}

addEventListener('mousedown', notePress, { capture: true });
addEventListener('click', swallow, { capture: true });
addEventListener('pointerdown', forget, { capture: true });
addEventListener('keydown', forget, { capture: true });

export const isStrayClick = () => stray;
