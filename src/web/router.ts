import { createRouter } from '@tanstack/react-router';
import { publicScreens as domainPublicScreens, features } from './clinic/features.ts';
import { core, publicScreens } from './security/core.ts';
import type { Feature } from './security/feature.ts';
import { rootRoute, routerOptions, signedInRoute } from './security/routing/routes.ts';
import { slots } from './security/shell/slots.ts';

Object.assign(slots, ...features.map((feature: Feature) => feature.slots));

const screens = [...core.screens, ...features.flatMap((feature) => [...feature.screens])];
const routeTree = rootRoute.addChildren([...publicScreens, ...domainPublicScreens, signedInRoute.addChildren(screens)]);

export const router = createRouter({ routeTree, ...routerOptions });

declare module '@tanstack/react-router' {
  interface Register {
    router: typeof router;
  }
}
