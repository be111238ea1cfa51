import type { Feature } from '../../security/feature.ts';
import { publicScreen } from '../../security/routing/routes.ts';

/** The address is short, as it goes into a text message. */
export const replyScreen = publicScreen('/r', () => import('./reply-page.tsx'));

export const replies = { screens: [], auditWords: () => import('./audit-words.ts') } satisfies Feature;
