import { z } from 'zod';
import { opensRecord } from '../audit-actions.ts';
import type { Endpoints } from '../endpoint.ts';
import { Id, Instant, Person, upTo } from '../fields.ts';
import { clinicLimits } from './limits.ts';

const Network = z
  .object({
    iceServers: z.array(z.object({ urls: z.array(z.string()), username: z.string(), credential: z.string() })),
    iceTransportPolicy: z.enum(['all', 'relay']),
  })
  .describe('For `RTCPeerConnection`. The credentials last ten minutes')
  .meta({ id: 'CallNetwork' });

const Signal = z.strictObject({
  round: Id.describe('The doctor makes one up for each offer, and the answer repeats it'),
  to: Id.describe("The other side's `key`"),
  sdp: upTo(clinicLimits.signalLength),
});
export type Signal = z.infer<typeof Signal>;

export const CallState = z
  .object({
    other: Person.extend({
      key: z.string().describe('Changes whenever they join anew'),
      isGuardian: z.boolean().optional(),
      unconfirmed: z.boolean().optional().describe('Their access awaits a second person'),
    })
      .optional()
      .describe('The patient sees the doctor here only once let in'),
    admitted: z.boolean(),
    late: z.boolean().describe('The start has passed, or the doctor has yet to finish with an earlier patient'),
    needsRebooking: z.boolean().optional().describe('The doctor will not be there'),
    signal: z.object({ round: z.string(), sdp: z.string() }).optional(),
    network: Network.optional().describe('Once the patient has been let in'),
  })
  .meta({ id: 'CallState' });
export type CallState = z.infer<typeof CallState>;

export const callEndpoints = {
  'GET /visits/:id/call': {
    summary: "See whether a video visit's call can be joined",
    response: z.object({
      state: z.enum(['early', 'open', 'over']),
      opensAt: Instant,
      hasRelay: z.boolean(),
      isTaken: z.boolean().describe("Someone else is on the patient's side, which has room for one"),
    }),
  },
  'POST /visits/:id/call-test': {
    summary: 'Get what it takes to try the relay beforehand',
    response: Network,
    errors: ['rate_limited'],
  },
  'POST /visits/:id/call': {
    summary: "Join the call, in place of whoever was on your side of it. For the patient's side, it is their arrival",
    body: z.strictObject({
      resumes: Id.optional().describe('The `seat` that you had before a reload'),
      expectedFree: z.boolean().optional().describe('Refuses with `changed_meanwhile` if the call `isTaken`'),
      attempt: Id.optional().describe('Make one up, and send it again until you get an answer: it gives the same seat'),
    }),
    status: 201,
    response: z.object({ seat: z.string() }),
    errors: ['seat_lost', 'rate_limited', 'changed_meanwhile'],
  },
  'GET /visits/:id/call/:seat': {
    summary: 'See how the call stands. Whoever has not asked for 30 seconds counts as gone',
    response: CallState,
  },
  'PUT /visits/:id/call/:seat': {
    summary: 'Leave your offer or answer for the other side, or with `null` take it back',
    body: z.strictObject({ signal: Signal.nullable() }),
    errors: ['rate_limited', 'changed_meanwhile'],
  },
  'DELETE /visits/:id/call/:seat': { summary: 'Leave the call' },
  'POST /visits/:id/call/:seat/admit': {
    summary: 'Let in the person who is waiting',
    body: z.strictObject({ key: Id }),
    errors: ['changed_meanwhile'],
  },
} as const satisfies Endpoints;

export const callAuditActions = { 'call.joined': opensRecord, 'call.admitted': opensRecord };

declare module '../api.ts' {
  interface Api extends Readonly<typeof callEndpoints> {}
  interface AuditActions extends Readonly<typeof callAuditActions> {}
}
