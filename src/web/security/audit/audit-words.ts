import { createContext, use } from 'react';
import type { AuditActions } from '../../../contract/api.ts';
import type { AuditWords } from '../feature.ts';

/** Loads every feature's words, and gives the same promise each time. */
export const AuditWordsContext = createContext<(() => Promise<AuditWords<AuditActions>>) | undefined>(undefined);

export function useAuditWords() {
  const load = use(AuditWordsContext);
  if (!load) throw new Error('The words for audit actions have not been provided');
  return use(load());
}
