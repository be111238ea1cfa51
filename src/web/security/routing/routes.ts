import { createRootRoute, createRoute } from '@tanstack/react-router';
import type { LucideIcon } from 'lucide-react';
import { type ComponentType, lazy } from 'react';
import type { Role } from '../../../contract/domain/roles.ts';
import type { Language } from '../../../contract/languages.ts';
import { queryString } from '../../kit/api/http.ts';
import type { UrlSearch } from '../../kit/ui/url-search.ts';
import { CrashPage, NotFoundPage } from '../shell/dead-ends.tsx';
import { Start } from '../shell/menu.tsx';
import { type Load, lazyScreen } from './lazy-screen.tsx';
import { SessionGate, signedIn } from './session-gate.tsx';

interface MenuEntry extends Record<Language, string> {
  /** A menu lists the lowest first, and its first entry is where that role starts. */
  order: number;
  icon: LucideIcon;
  /** Loads a component that draws a `MenuCount`. It is on every screen, so it asks only in the background. */
  count?: Load;
  /** For a feature that a site can turn off. */
  listedIf?(): boolean;
  /** For a screen that is empty until a feature has been used elsewhere. It is asked each minute, and after each write. */
  hasContent?: { queryKey: unknown[]; queryFn(): Promise<unknown>; select(answer: unknown): boolean };
}

type Invitation = Record<Language, string> & { listedIf(): boolean };

declare module '@tanstack/react-router' {
  interface StaticDataRouteOption {
    /** Whom the screen is drawn for. What anyone may see or do on it is the server's decision. */
    roles?: Role[];
    /** The sign-in page leads to it with these words. */
    invitation?: Invitation;
    fetchCode?(): Promise<void>;
    menu?: Omit<MenuEntry, 'count'> & { count?: ComponentType };
  }
}

export const routerOptions = {
  defaultErrorComponent: CrashPage,
  defaultNotFoundComponent: NotFoundPage,
  parseSearch: (search: string) => Object.fromEntries(new URLSearchParams(search)),
  stringifySearch: queryString,
};

export const rootRoute = createRootRoute({ validateSearch: (search): UrlSearch => search as UrlSearch });

export const signedInRoute = createRoute({
  getParentRoute: () => rootRoute,
  id: 'signedIn',
  component: SessionGate,
  staticData: { fetchCode: signedIn.fetchCode },
});

export const publicScreen = <const Path extends string>(path: Path, load: Load, invitation?: Invitation) =>
  createRoute({ getParentRoute: () => rootRoute, path, component: lazy(load), staticData: { invitation } });

/** A screen behind sign-in. Its code loads when it is first opened. */
export function screen<const Path extends string>(path: Path, load: Load, roles?: Role | Role[], menu?: MenuEntry) {
  const { Component, fetchCode } = lazyScreen(load);
  return createRoute({
    getParentRoute: () => signedInRoute,
    path,
    component: Component,
    staticData: {
      fetchCode,
      roles: roles && [roles].flat(),
      menu: menu && { ...menu, count: menu.count && lazy(menu.count) },
    },
  });
}

export const startRoute = createRoute({ getParentRoute: () => signedInRoute, path: '/', component: Start });
