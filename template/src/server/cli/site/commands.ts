import type { Command } from 'commander';

export const domainCommands: Command[] = [];
