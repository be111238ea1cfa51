import type { ComponentType, ReactNode } from 'react';
import type { User } from '../../../contract/security/accounts.ts';

/** What the domain draws within the core's screens. */
export interface Slots {
  /** Around each screen that is for members alone. */
  MemberFrame?: ComponentType<{ children: ReactNode }>;
  /** Beside every screen, for what goes on while a person moves between them. */
  Companion?: ComponentType;
  /** At the end of the administrator's page for one account. */
  AccountEnding?: ComponentType<{ user: User }>;
}

/** The router fills it, from the features. */
export const slots: Slots = {};
