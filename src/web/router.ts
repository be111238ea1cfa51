import { createRouter } from '@tanstack/react-router';
import { publicScreens as domainPublicScreens, features } from './clinic/features.ts';
import { core, publicScreens } from './security/core.ts';
import { rootRoute, routerOptions, signedInRoute } from './security/routing/routes.ts';

const screens = [...core.screens, ...features.flatMap((feature) => [...feature.screens])];
const routeTree = rootRoute.addChildren([...publicScreens, ...domainPublicScreens, signedInRoute.addChildren(screens)]);

export const router = createRouter({ routeTree, ...routerOptions });

declare module '@tanstack/react-router' {
  interface Register {
    router: typeof router;
  }
}
