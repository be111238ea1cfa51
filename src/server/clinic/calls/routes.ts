import { spendOrRefuse } from '../../platform/allowances.ts';
import { ApiError } from '../../platform/api-error.ts';
import { hour, instant, minute } from '../../platform/clock.ts';
import type { SignedInCall } from '../../security/rules/call.ts';
import { route } from '../../security/rules/route.ts';
import { noteArrival } from '../visits/arriving.ts';
import { oneVisit } from '../visits/store.ts';
import { hasRelay, networkFor } from './network.ts';
import { type CallOfVisit, callPolicy, opensAt, stageOf } from './policy.ts';
import { admit, isTaken, leaveSeat, leaveSignal, notePresence, seatFor, seatsOf, takeSeat } from './seats.ts';
import { stateOf } from './state.ts';

async function findCall(
  call: SignedInCall & { params: { id: string } },
  ...seats: (string | undefined)[]
): Promise<CallOfVisit | undefined> {
  const sides = await seatsOf(call, call.params.id);
  const visit = await oneVisit.load(call);
  const isHeld = sides.mine?.sessionId === call.actor.token.sid && seats.includes(sides.mine.seat);
  return visit && { ...visit, ...sides, held: isHeld ? sides.mine : undefined };
}

const onTheCall = {
  load: (call: SignedInCall & { params: { id: string; seat: string } }) => findCall(call, call.params.seat),
  about: oneVisit.about,
};

function heldIn({ held }: CallOfVisit) {
  if (!held) throw new ApiError('seat_lost');
  return held;
}

// Joining and letting in are on the record. The rest repeats every second or two, and shows only who is on the line.
export const callRoutes = [
  route('GET /visits/:id/call', {
    ...oneVisit,
    allow: callPolicy.see,
    audit: null,
    handle: async (call) => ({
      state: stageOf(call.resource, call),
      opensAt: instant(opensAt(call.resource)),
      hasRelay: hasRelay(call.config),
      isTaken: isTaken(call, await seatsOf(call, call.resource.id)),
    }),
  }),

  route('POST /visits/:id/call-test', {
    ...oneVisit,
    allow: callPolicy.test,
    audit: null,
    async handle(call) {
      await spendOrRefuse(call, { name: `call tests of ${call.actor.id}`, limit: 20, period: hour });
      return networkFor(call, call.actor.id);
    },
  }),

  route('POST /visits/:id/call', {
    load: (call) => findCall(call, call.body.resumes, seatFor(call, call.body.attempt)),
    about: oneVisit.about,
    allow: callPolicy.join,
    audit: 'call.joined',
    async handle(call) {
      const { actor, body, resource: visit } = call;
      // A tab that wakes up must not push out the device that has taken over.
      if (body.resumes && visit.mine) heldIn(visit);
      if (body.expectedFree && isTaken(call, visit)) throw new ApiError('changed_meanwhile');
      await spendOrRefuse(call, { name: `joins of ${actor.id}`, limit: 20, period: minute });
      if (actor.role === 'patient') await noteArrival(call, visit);
      const seat = seatFor(call, body.attempt);
      if (visit.held?.seat !== seat) await takeSeat(call, visit.id, seat, visit, visit.held !== undefined);
      return { seat };
    },
  }),

  route('GET /visits/:id/call/:seat', {
    ...onTheCall,
    allow: callPolicy.takePart,
    audit: null,
    async handle(call) {
      const { resource: visit } = call;
      await notePresence(call, heldIn(visit));
      return stateOf(call, visit, heldIn(visit), visit.theirs);
    },
  }),

  route('PUT /visits/:id/call/:seat', {
    ...onTheCall,
    allow: callPolicy.takePart,
    audit: null,
    async handle(call) {
      const { actor, body, resource: visit } = call;
      if (body.signal && !(visit.mine?.admitted || visit.theirs?.admitted)) throw new ApiError('changed_meanwhile');
      await spendOrRefuse(call, { name: `signals of ${actor.id}`, limit: 40, period: minute });
      await leaveSignal(call, heldIn(visit), body.signal);
    },
  }),

  route('DELETE /visits/:id/call/:seat', {
    ...onTheCall,
    allow: callPolicy.leave,
    audit: null,
    handle: (call) => leaveSeat(call, call.resource),
  }),

  route('POST /visits/:id/call/:seat/admit', {
    ...onTheCall,
    allow: callPolicy.admit,
    audit: 'call.admitted',
    handle: (call) => admit(call, call.resource.theirs, call.body.key),
  }),
];
