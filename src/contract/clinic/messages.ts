export const textKinds = ['reminders', 'offers', 'changes', 'confirmations'] as const;
export type TextKind = (typeof textKinds)[number];
