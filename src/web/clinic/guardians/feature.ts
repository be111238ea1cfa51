import { createElement, lazy, type ReactNode } from 'react';
import { useSession } from '../../kit/api/session.ts';
import type { Feature } from '../../security/feature.ts';

const Family = lazy(() => import('./family.tsx'));

const MemberFrame = ({ children }: { children: ReactNode }) =>
  useSession().user.guardianSince ? createElement(Family, null, children) : children;

export const guardians = {
  screens: [],
  slots: { MemberFrame },
  auditWords: () => import('./audit-words.ts'),
} satisfies Feature;
