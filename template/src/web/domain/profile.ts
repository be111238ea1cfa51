import type { ProfileField } from '../seam.ts';

export const profileFields: ProfileField[] = [];
