import { importCommand } from './import.ts';

export const domainCommands = [importCommand];
