import type { DomainSettings } from '../seam.ts';

export const settingFields: DomainSettings = { details: [], texts: [], groups: [] };
