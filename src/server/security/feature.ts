import type { z } from 'zod';
import type { ActionKinds } from '../../contract/audit-actions.ts';
import type { publicDetails } from '../../contract/domain/fields.ts';
import type { Endpoints } from '../../contract/endpoint.ts';
import type { Check } from '../../contract/security/settings.ts';
import type { Clinic } from '../../contract/security/system.ts';
import type { Config } from '../platform/config/load.ts';
import type { Storage } from '../platform/db/schema.ts';
import type { Device } from '../platform/http/headers.ts';
import type { Job } from '../platform/jobs.ts';
import { mergeDeclared } from '../platform/merge-declared.ts';
import type { Platform } from '../platform/platform.ts';
import type { AccountExtras } from './accounts/extras.ts';
import type { Route } from './rules/route.ts';
import type { Services } from './services.ts';

/** Everything that one feature brings. A part that it does not need is empty, and never left out. */
export interface Feature extends Storage {
  /** The heading of its routes in the API's documentation. */
  heading: string;
  endpoints: Endpoints;
  routes: Route[];
  auditActions: ActionKinds;
  jobs: Job<Services>[];
}

/** What an application brings to the secure core. */
export interface Domain {
  /** Each comes after those whose tables it refers to. */
  features: Feature[];
  accounts: AccountExtras;
  settings: z.ZodRawShape;
  /** Those of them that administrators change on the page. Read them from the `config` at each use. */
  editableSettings: string[];
  /** For what a setting's schema cannot check. It runs at each start. */
  checkSettings(config: Config): Promise<void>;
  /** What the page may ask the browser for. Everything else is forbidden. */
  devices?: Device[];
  /** Tries the relay for calls, if this site has any use for one. */
  checkRelay?(platform: Platform): Promise<Omit<Check, 'part'> | undefined>;
  /** Opening this many people's records within an hour raises an alert. */
  massAccessThreshold(config: Config): number;
  publicDetails(config: Config): Pick<Clinic, keyof typeof publicDetails>;
}

export const auditActionsOf = (features: Pick<Feature, 'auditActions'>[]): ActionKinds =>
  mergeDeclared(features.flatMap(({ auditActions }) => Object.entries(auditActions)));

export const headingsOf = (features: Feature[]) => [
  ...new Set(features.flatMap(({ heading, routes }) => (routes.length ? heading : []))),
];
