import { ok } from '../client.ts';

/** Joins as a page would, and returns that side of the call. */
export async function joinCall(visit, client, body = {}) {
  const { seat } = ok(await client.post(`/visits/${visit.id}/call`, body));
  const path = `/visits/${visit.id}/call/${seat}`;
  const state = async () => ok(await client.get(path));
  return {
    seat,
    path,
    state,
    poll: async () => (await client.get(path)).outcome,
    admit: async () => ok(await client.post(`${path}/admit`, { key: (await state()).other.key })),
    signal: async (sdp) =>
      client.put(path, { signal: { round: 'first', to: (await state()).other?.key ?? 'nobody', sdp } }),
    leave: async () => ok(await client.delete(path)),
  };
}

/** Both have joined, and the doctor has let the other in. */
export async function onCall(visit, doctor, patient) {
  const sides = { doctor: await joinCall(visit, doctor), patient: await joinCall(visit, patient) };
  await sides.doctor.admit();
  return sides;
}
