import type { Actor } from '../../security/rules/actor.ts';
import type { Call } from '../../security/rules/call.ts';

/** All that a search for free times needs to know of who asks. */
export type Browsing = Call & { actor: Pick<Actor, 'id' | 'role'> };

/** A stranger is shown the times and types that a patient is. */
export const asStranger = (call: Call): Browsing => ({ ...call, actor: { id: '', role: 'patient' } });
