import { createElement, lazy } from 'react';
import type { Feature } from '../../security/feature.ts';
import { isOnCall } from './remembered.ts';

const Dock = lazy(() => import('./dock.tsx'));

export const calls = {
  screens: [],
  slots: { Companion: () => isOnCall.useValue() && createElement(Dock) },
  auditWords: () => import('./audit-words.ts'),
} satisfies Feature;
