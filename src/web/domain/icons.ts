import { Headset, Plus, Settings, Stethoscope, UserRound } from 'lucide-react';
import type { DomainIcons } from '../seam.ts';

export const icons: DomainIcons = {
  brand: Plus,
  roles: { patient: UserRound, doctor: Stethoscope, staff: Headset, admin: Settings },
};
