import { describe, expect, test } from 'vitest';
import { ok } from '../../support/client.ts';
import { at, clinicDay, hoursOn, local, telling } from '../../support/clinic/day.ts';

describe('a visit with a type', () => {
  test('fits only where adjoining free slots cover its length, and takes them all', async () => {
    const { staff, book, newType, newPatient, freeTimes, tryBooking, slotAt } = await clinicDay();
    const [{ id: typeId }, patient] = [await newType({ minutes: 50 }), await newPatient()];
    await book('09:20');
    ok(await staff.delete(`/slots/${await slotAt('11:00')}`));

    expect(await freeTimes('08:00', '11:20', { typeId, limit: 1 })).toEqual(['08:00', '08:20', '09:40', '10:00']);
    expect(await freeTimes('15:00', '16:00', { typeId })).toEqual(['15:00']);
    for (const when of ['08:40', '10:20', '15:20'])
      expect((await tryBooking(patient, when, { typeId })).outcome).toBe('409 slot_taken');

    const visit = ok(await tryBooking(patient, '09:40', { typeId }));
    expect(visit).toMatchObject({ end: at('10:30'), mode: 'in_person', type: { id: typeId, name: telling.type } });
    expect(await freeTimes('09:40', '11:00')).toEqual(['10:40']);
    ok(await patient.post(`/visits/${visit.id}/cancel`));
    expect(await freeTimes('09:40', '11:00')).toHaveLength(4);
  });

  test('keeps its buffer empty, which may run past the end of the hours', async () => {
    const { book, newType, freeTimes } = await clinicDay();
    const { id: typeId } = await newType({ minutes: 20, bufferMinutes: 5 });

    expect((await book('09:00', { typeId })).end).toBe(at('09:20'));

    expect(await freeTimes('08:20', '10:00')).toEqual(['08:20', '08:40', '09:40']);
    expect(await freeTimes('08:20', '10:00', { typeId })).toEqual(['08:20', '09:40']);
    await book('15:40', { typeId });
  });

  test('keeps its length, mode and buffer when it moves, whatever becomes of the type', async () => {
    const { staff, doctor, book, newType, freeTimes, slotAt } = await clinicDay();
    const { id: typeId } = await newType({ mode: 'phone', bufferMinutes: 10 });
    const { path, patient } = await book('09:00', { typeId });
    const changed = { name: 'Inna', minutes: 20, mode: 'in_person', doctorIds: [doctor.id] };
    ok(await staff.put(`/visit-types/${typeId}`, changed));
    ok(await staff.delete(`/visit-types/${typeId}`));

    const moved = ok(await patient.post(`${path}/move`, { slotId: await slotAt('09:20') }));

    expect(moved).toMatchObject({ start: at('09:20'), end: at('10:00'), mode: 'phone' });
    expect(await freeTimes('09:00', '10:40')).toEqual(['09:00', '10:20']);
    expect(await staff.all('/visit-types')).toEqual([]);
  });

  test('is booked with, and moved to, only the doctors who give it', async () => {
    const { book, enter, newType, newDoctor, tryBooking, slotAt } = await clinicDay();
    const [{ id: typeId }, other] = [await newType(), await newDoctor()];
    const { id, path, patient } = await book('09:00', { typeId });

    const answers = [
      await tryBooking(patient, '11:00', { typeId, doctor: other }),
      await patient.post(`${path}/move`, { slotId: await slotAt('11:00', other) }),
      await patient.post('/waitlist', { typeId, doctorId: other.id }),
      await enter({ typeId, doctorId: other.id }),
    ];

    for (const { outcome } of answers) expect(outcome).toBe('409 type_not_given');
    for (const filter of [`typeId=${typeId}`, `visitId=${id}`])
      expect(await patient.all(`/slots?${filter}&doctorId=${other.id}`)).toEqual([]);
  });

  test.for(['phone', 'video'])('by %s has no room, and tells the patient not to come', async (mode) => {
    const { book, newType, mailTo } = await clinicDay({ CLINIC_ADDRESS: 'ul. Długa 1' });
    const { path, patient } = await book('09:00', { typeId: (await newType({ mode })).id });

    expect(ok(await patient.get(path))).not.toHaveProperty('room');
    expect(await mailTo(patient)).toMatchObject([{ text: expect.stringContaining(`By ${mode}: do not come`) }]);
    expect((await patient.get(`${path}/calendar.ics`)).text).not.toContain('LOCATION');
  });
});

test('a visit with no type takes the length of the slot that it moves to', async () => {
  const { staff, book, newDoctor, slotAt } = await clinicDay();
  const other = await newDoctor({}, hoursOn([1], '09:00', '12:00', { minutes: 45 }));
  const { path } = await book('09:00');

  expect(local(ok(await staff.post(`${path}/move`, { slotId: await slotAt('09:45', other) })).end)).toBe('10:30');
});

test('a type that patients may not book does not exist for them', async () => {
  const { doctor, book, newType, newPatient, tryBooking, slotAt } = await clinicDay();
  const { id: typeId } = await newType({ patientsMayBook: false });
  const [open, patient] = [await newType({ name: 'Kontrola', price: '180 zł' }), await newPatient()];

  const answers = [
    await patient.get(`/slots?typeId=${typeId}`),
    await tryBooking(patient, '09:00', { typeId }),
    await patient.post('/visit-series', { slotId: await slotAt('09:00'), count: 2, everyWeeks: 1, typeId }),
    await patient.post('/waitlist', { doctorId: doctor.id, typeId }),
  ];

  for (const { outcome } of answers) expect(outcome).toBe('404 not_found');
  expect(await patient.all('/visit-types')).toMatchObject([{ id: open.id, price: '180 zł' }]);
  await book('09:00', { patient, typeId });
});

test('a type names only doctors, and is not replaced by someone who saw an older one', async () => {
  const { staff, doctor } = await clinicDay();
  const input = { name: 'Kontrola', minutes: 20, mode: 'video', doctorIds: [doctor.id] };

  const { errors } = (await staff.post('/visit-types', { ...input, doctorIds: [doctor.id, staff.id] })).body;
  expect(errors).toEqual([{ field: 'doctorIds.1', code: 'invalid' }]);
  const { status, body: type } = await staff.post('/visit-types', input);
  expect(status).toBe(201);
  const replace = () => staff.put(`/visit-types/${type.id}`, { ...input, expectedRevision: type.revision });
  expect([(await replace()).outcome, (await replace()).outcome]).toEqual(['200', '409 changed_meanwhile']);
});
