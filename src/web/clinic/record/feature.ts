import { FolderHeart } from 'lucide-react';
import type { Feature } from '../../security/feature.ts';
import { screen } from '../../security/routing/routes.ts';

export const record = {
  screens: [
    screen('/record', () => import('./record-page.tsx'), 'patient', {
      order: 40,
      icon: FolderHeart,
      en: 'My data',
      pl: 'Moje dane',
    }),
    screen('/record/print', () => import('./printable-history-page.tsx'), 'patient'),
  ],
  auditWords: () => import('./audit-words.ts'),
} satisfies Feature;
