import { FileUp } from 'lucide-react';
import type { Feature } from '../../security/feature.ts';
import { screen } from '../../security/routing/routes.ts';

export const patientImport = {
  screens: [
    screen('/import', () => import('./import-page.tsx'), ['staff', 'admin'], {
      order: 90,
      icon: FileUp,
      en: 'Import',
      pl: 'Import',
    }),
  ],
  auditWords: () => import('./audit-words.ts'),
} satisfies Feature;
