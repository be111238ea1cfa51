import type { Config } from '../platform/config/load.ts';
import { selectNamesakes } from '../security/accounts/search.ts';
import { findAccount } from '../security/accounts/store.ts';
import type { Domain } from '../security/feature.ts';
import { anyOf } from '../security/rules/rule.ts';
import { siteSettings } from './settings.ts';
import { tickets } from './tickets/feature.ts';

export const domain = {
  features: [tickets],
  // Accounts have no fields beyond the core's, and nobody else reads them.
  accounts: {
    alsoReadBy: anyOf(),
    find: ({ db }, id) => findAccount(db, id),
    columnsFor: async () => ({}),
    explainDuplicate() {},
    afterChange: [],
    recordSince: async ({ db }, id) => (await findAccount(db, id))?.createdAt,
    fieldsOf: () => ({}),
    guessableFacts: () => [],
    matchFor: async () => undefined,
    duplicatesOf: async (call, { birthDate, ...name }) => (await selectNamesakes(call, name, birthDate)).execute(),
  },
  settings: siteSettings,
  editableSettings: [],
  async checkSettings(_config: Config) {},
  massAccessThreshold: (config) => config.SITE_ALERT_PEOPLE_PER_HOUR,
  publicDetails: () => ({}),
} satisfies Domain;
