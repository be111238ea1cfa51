import { Circle, Headset, Settings, UserRound } from 'lucide-react';
import type { DomainIcons } from '../seam.ts';

export const icons: DomainIcons = { brand: Circle, roles: { member: UserRound, staff: Headset, admin: Settings } };
