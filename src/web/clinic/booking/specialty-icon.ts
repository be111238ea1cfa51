import { Baby, Bone, Brain, Ear, Eye, Hand, HeartPulse, type LucideIcon, Stethoscope, Venus } from 'lucide-react';

// A clinic names its specialties freely, so these are stems of the usual Polish and English names.
const icons: [RegExp, LucideIcon][] = [
  [/[ck]ardio/i, HeartPulse],
  [/pa?ediatr/i, Baby],
  [/dermat/i, Hand],
  [/okulist|ophthalm/i, Eye],
  [/orth?opa?ed|rh?eumat/i, Bone],
  [/neuro|psych/i, Brain],
  [/laryngo/i, Ear],
  [/gineko|gyna?eco/i, Venus],
];

export const specialtyIcon = (specialty: string) => icons.find(([stem]) => stem.test(specialty))?.[1] ?? Stethoscope;
