import { whole } from '../platform/config/setting-types.ts';
import type { SettingsOf } from '../platform/config/settings.ts';

export const siteSettings = {
  SITE_ALERT_PEOPLE_PER_HOUR: whole(2, 1000)
    .default(50)
    .describe("One account opening this many people's data in an hour raises an alert."),
};

declare module '../platform/config/load.ts' {
  interface Config extends SettingsOf<typeof siteSettings> {}
}
