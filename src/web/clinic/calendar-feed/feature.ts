import type { Feature } from '../../security/feature.ts';

export const calendarFeed = { screens: [], auditWords: () => import('./audit-words.ts') } satisfies Feature;
