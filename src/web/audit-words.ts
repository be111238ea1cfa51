import type { AuditActions } from '../contract/api.ts';
import { features } from './clinic/features.ts';
import { core } from './security/core.ts';
import type { AuditWords, Feature } from './security/feature.ts';

type EveryWord = AuditWords<AuditActions>;
type ActionsOf<Listed> = Listed extends { auditWords(): Promise<{ default: infer Words }> } ? keyof Words : never;

async function gather(): Promise<EveryWord> {
  const parts = await Promise.all([core, ...features].map((feature: Feature) => feature.auditWords?.()));
  const listed: Pick<EveryWord, ActionsOf<typeof core | (typeof features)[number]>> = Object.assign(
    {},
    ...parts.map((part) => part?.default),
  );
  // A type error here names an action for which no listed feature has words.
  return listed;
}

let gathered: Promise<EveryWord> | undefined;
export const loadAuditWords = () => (gathered ??= gather());
