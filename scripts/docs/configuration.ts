import type { z } from 'zod';
import { domain } from '../../src/server/clinic/domain.ts';
import { settingGroups } from '../../src/server/platform/config/settings.ts';
import { editableNames } from '../../src/server/security/settings/stored.ts';
import { code, page, table } from './markdown.ts';

const leadIn = `# Configuration

Settings come from the environment, then from \`config.env\` in the data folder, which has one \`NAME=value\` per line.
They are read at start. An empty value counts as unset, and lists are separated by commas. A wrong value ends the
start with a sentence that says what is allowed, and an unknown \`CLINIC_\` name draws a warning.

Administrators can change those marked ✎ on the settings page, unless the host has set them. Such a change is stored in
the database, and every server follows it within seconds.`;

function defaultOf(setting: z.ZodType) {
  const value = String(setting.parse(undefined) ?? '');
  return value && code(value);
}

export const configurationPage = () =>
  page(
    'the schemas of the settings',
    leadIn,
    ...Object.entries({ ...settingGroups, Clinic: { ...settingGroups.Clinic, ...domain.settings } }).flatMap(
      ([group, settings]) => [
        `## ${group}`,
        table(
          ['Setting', 'Default', 'Meaning'],
          Object.entries<z.ZodType>(settings).map(([name, setting]) => [
            code(name) + (editableNames({ domain }).includes(name) ? ' ✎' : ''),
            defaultOf(setting),
            setting.description ?? '',
          ]),
        ),
      ],
    ),
  );
