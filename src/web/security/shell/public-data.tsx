import { QueryClientProvider } from '@tanstack/react-query';
import type { ComponentType } from 'react';
import { queryClient } from '../../kit/api/queries.ts';

/** Lets a screen that needs no sign-in read the `/public/` routes as any other screen reads its own. */
export const withPublicData = (Screen: ComponentType) => () => (
  <QueryClientProvider client={queryClient}>
    <Screen />
  </QueryClientProvider>
);
