import { lazy } from 'react';
import type { Feature } from '../../security/feature.ts';

export const retention = {
  screens: [],
  slots: { AccountEnding: lazy(() => import('./erase-card.tsx')) },
  auditWords: () => import('./audit-words.ts'),
} satisfies Feature;
