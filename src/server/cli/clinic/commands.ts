import { exportCommand } from './export.ts';
import { importCommand } from './import.ts';
import { retentionCommand } from './retention.ts';

export const domainCommands = [importCommand, exportCommand, retentionCommand];
