import { type ComponentType, lazy, useState } from 'react';

export type Load = () => Promise<{ default: ComponentType }>;

/** Like `lazy`, but after `fetchCode` it draws at once. `lazy` would still suspend, and React then waits 300 ms. */
export function lazyScreen(load: Load) {
  let Best: ComponentType = lazy(load);
  return {
    Component() {
      // Another component in its place would lose what has been typed.
      const [Screen] = useState(() => Best);
      return <Screen />;
    },
    async fetchCode() {
      Best = (await load()).default;
    },
  };
}
