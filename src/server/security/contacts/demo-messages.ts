import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Channel } from '../../../contract/channels.ts';
import type { DemoMessage } from '../../../contract/security/contacts.ts';
import { instant } from '../../platform/clock.ts';
import type { Platform } from '../../platform/platform.ts';
import { replacePrivateFile } from '../../platform/private-file.ts';
import type { Message } from './couriers.ts';

const kept = 50;

const fileOf = ({ config }: Platform) => join(config.dataDir, 'messages.json');

/** Latest first. */
export const demoMessages = (platform: Platform) =>
  existsSync(fileOf(platform)) ? (JSON.parse(readFileSync(fileOf(platform), 'utf8')) as DemoMessage[]) : [];

export function showInDemo(platform: Platform, id: string, channel: Channel, { to, subject, text }: Message) {
  const message = { id, at: instant(platform.clock()), channel, to, subject, text };
  replacePrivateFile(fileOf(platform), JSON.stringify([message, ...demoMessages(platform)].slice(0, kept)));
}
