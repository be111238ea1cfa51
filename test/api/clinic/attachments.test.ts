import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:https';
import { createServer } from 'node:net';
import sharp from 'sharp';
import { describe, expect, onTestFinished, test } from 'vitest';
import { pieceBytes } from '../../../src/server/clinic/attachments/pieces.ts';
import { day, minute } from '../../../src/server/platform/clock.ts';
import { boundAs } from '../../support/bound-client.ts';
import { ok, tally } from '../../support/client.ts';
import { attach, pdf, phonePhoto } from '../../support/clinic/files.ts';
import { eventually } from '../../support/eventually.ts';
import { ownClinic, sharedClinic } from '../../support/vitest.ts';

const shared = await sharedClinic();
const megabyte = 2 ** 20;
const pdfOfSize = (size) => pdf(randomBytes(size - pdf('').length));
const download = (client, { id }) => client.get(`/attachments/${id}`);
const listed = async (client, { id }) => ok(await client.get(`/visits/${id}/attachments`)).items;

async function consultation(clinic = shared, options = undefined) {
  const [patient, doctor] = [await clinic.as('patient'), await clinic.as('doctor')];
  return { patient, doctor, visit: await clinic.visit(patient, doctor, options) };
}

/** An upload with no stated length, which the test writes bit by bit. */
function beginUpload({ server, token }, visit) {
  const headers = { cookie: `__Host-session=${token}`, 'content-type': 'application/pdf' };
  const url = `${server.url}/api/visits/${visit.id}/attachments`;
  const outgoing = request(url, { method: 'POST', agent: server.agent, family: 4, headers }).on('error', () => {});
  outgoing.write(pdf());
  const status = new Promise((resolve) => outgoing.on('response', (answer) => resolve(answer.resume().statusCode)));
  return { outgoing, status };
}

test.for([pieceBytes - 1, pieceBytes, pieceBytes + 1, 25 * megabyte])(
  'a PDF of %i bytes comes back byte for byte, as a download that cannot run',
  async (size) => {
    const { patient, doctor, visit } = await consultation();
    const bytes = pdfOfSize(size);
    const file = ok(await attach(patient, visit, bytes, "Żółć (O'Neil).pdf"));
    expect(file).toMatchObject({ size, type: 'application/pdf', authorRole: 'patient', author: { id: patient.id } });
    const answer = await download(doctor, file);
    expect(answer.bytes.equals(bytes)).toBe(true);
    expect(answer.headers).toMatchObject({
      'content-type': 'application/pdf',
      'content-disposition': "attachment; filename*=UTF-8''%C5%BB%C3%B3%C5%82%C4%87%20%28O%27Neil%29.pdf",
      'content-security-policy': expect.stringContaining('sandbox'),
      'x-content-type-options': 'nosniff',
      'cache-control': 'no-store',
    });
  },
);

describe('a photograph', () => {
  test.for(['jpeg', 'png', 'webp'])('in %s is turned upright, and loses its position', async (format) => {
    const { patient, visit } = await consultation();
    const original = Buffer.concat([await phonePhoto(format), Buffer.from('<script>')]);
    expect((await sharp(original).metadata()).exif?.includes('Zmyslony')).toBe(true);
    const { bytes, headers } = await download(patient, ok(await attach(patient, visit, original)));
    const { width, height, exif, xmp, icc } = await sharp(bytes).metadata();
    expect([headers['content-type'], width, height]).toEqual([`image/${format}`, 200, 400]);
    expect([exif, xmp, icc, bytes.includes('<script>')]).toEqual([undefined, undefined, undefined, false]);
    const [red] = await sharp(bytes).raw().toBuffer();
    expect(red).toBeGreaterThan(240);
  });

  test('of many pieces is stored as it was drawn, and refused if drawing takes it over the limit', async () => {
    const { patient, visit } = await consultation();
    const noise = (width, height, channels) =>
      sharp(randomBytes(width * height * channels), { raw: { width, height, channels } });
    const original = await noise(400, 300, 3).png().toBuffer();
    const { bytes } = await download(patient, ok(await attach(patient, visit, original)));
    expect(bytes.length).toBeGreaterThan(5 * pieceBytes);
    expect((await sharp(bytes).raw().toBuffer()).equals(await sharp(original).raw().toBuffer())).toBe(true);

    // Grey becomes three colours.
    const grey = await noise(4000, 4000, 1).toColourspace('b-w').png({ compressionLevel: 0 }).toBuffer();
    expect(grey.length).toBeLessThan(20e6);
    expect((await attach(patient, visit, grey)).outcome).toBe('413 too_large');
  });

  test('is scaled down to 16 megapixels, and refused if it is too large to decode or cut short', async () => {
    const { patient, visit } = await consultation();
    const { bytes } = await download(patient, ok(await attach(patient, visit, await phonePhoto('jpeg', 6400, 3600))));
    expect(await sharp(bytes).metadata()).toMatchObject({ width: 3000, height: 5333 });
    const huge = await phonePhoto();
    huge.writeUInt32BE((8100 << 16) + 8100, huge.lastIndexOf('ffc0', undefined, 'hex') + 5);
    const progressive = await sharp(await phonePhoto('jpeg', 5000, 3300))
      .jpeg({ progressive: true })
      .toBuffer();
    for (const refused of [huge, progressive, bytes.subarray(0, bytes.length / 2)])
      expect((await attach(patient, visit, refused)).outcome).toBe('400 picture_unreadable');
  });
});

test.for(['', '<html><!-- %PDF-1.7 --></html>', '<svg xmlns="http://www.w3.org/2000/svg"/>', 'GIF89a', 'MZ'])(
  '%j named wynik.pdf is refused',
  async (content) => {
    const { patient, visit } = await consultation();
    expect((await attach(patient, visit, Buffer.from(content))).outcome).toBe('415 file_type_refused');
    expect(await listed(patient, visit)).toEqual([]);
  },
);

test('a name loses its folder and hidden characters, and ends as the content says', async () => {
  const { patient, visit } = await consultation();
  const nameFor = async (name) => ok(await attach(patient, visit, pdf(), name)).name;
  expect(await nameFor('C:\\Skany\\../wynik.PDF')).toBe('wynik.PDF');
  expect(await nameFor('a\r\nb\u202efdp.html')).toBe('abfdp.html.pdf');
  expect(await nameFor('')).toBe('file.pdf');
  expect((await attach(patient, visit, pdf(), 'ż'.repeat(201))).status).toBe(400);
  const headers = { 'content-type': 'application/pdf', 'x-file-name': '100%.pdf' };
  expect((await patient.post(`/visits/${visit.id}/attachments`, pdf(), headers)).status).toBe(400);
});

test('a retracted file stays with the doctor alone, and out of the export, which holds the others whole', async () => {
  const { patient, doctor, visit } = await consultation();
  const [right, bytes] = [pdfOfSize(2 * pieceBytes + 1), pdf('Wynik Oli')];
  const [kept, wrong] = [ok(await attach(doctor, visit, right)), ok(await attach(doctor, visit, bytes, 'ola.pdf'))];
  ok(await doctor.post(`/attachments/${wrong.id}/retract`, { reason: 'Inna pacjentka' }));
  const colleague = await shared.as('doctor');
  ok(await patient.post(`/users/${patient.id}/record-grants`, { doctorId: colleague.id }));

  for (const reader of [patient, colleague]) {
    expect(await listed(reader, visit)).toMatchObject([{ id: kept.id, actions: ['download'] }]);
    expect([(await download(reader, kept)).status, (await download(reader, wrong)).status]).toEqual([200, 404]);
  }
  expect((await attach(colleague, visit)).status).toBe(404);
  expect((await listed(doctor, visit)).find(({ id }) => id === wrong.id).retracted.reason).toBe('Inna pacjentka');
  const files = ok(await patient.get('/me/export')).entry.flatMap(({ resource }) => resource.content ?? []);
  expect(files).toMatchObject([{ attachment: { title: 'wynik.pdf', data: right.toString('base64') } }]);
});

test('a file moves with its visit; a retracted one does not, and its author can still retract', async () => {
  const { patient, doctor, visit } = await consultation();
  const next = await shared.as('doctor');
  const [before, after] = [ok(await attach(doctor, visit)), ok(await attach(doctor, visit))];
  const retract = ({ id }) => doctor.post(`/attachments/${id}/retract`, { reason: 'Inny pacjent' });
  ok(await retract(before));
  ok(await patient.post(`/visits/${visit.id}/move`, { slotId: (await shared.slot(next)).id }));
  expect(await listed(next, visit)).toMatchObject([{ id: after.id }]);
  expect([(await download(next, before)).status, (await download(doctor, after)).status]).toEqual([404, 404]);
  ok(await retract(after));
  expect(await listed(next, visit)).toEqual([]);
  expect(ok(await patient.get(`/visits/${visit.id}`)).hasFiles).toBeUndefined();
});

test('reception sees only the names of its own scans, and adds none to a visit that has happened', async () => {
  const { patient, doctor, visit } = await consultation();
  const [desk, colleague] = [await shared.as('staff'), await shared.as('staff')];
  ok(await attach(patient, visit));
  expect(ok(await desk.get(`/visits/${visit.id}`)).hasFiles).toBeUndefined();
  const scan = ok(await attach(desk, visit));
  expect(await listed(desk, visit)).toMatchObject([{ id: scan.id, actions: ['retract'] }]);
  expect(await listed(colleague, visit)).toEqual([]);
  expect((await colleague.post(`/attachments/${scan.id}/retract`, { reason: 'Cudzy' })).status).toBe(404);
  const past = await shared.visit(patient, doctor, { startsIn: -2 * day });
  expect([(await attach(desk, past)).status, (await desk.get(`/visits/${past.id}/attachments`)).status]).toEqual([
    404, 404,
  ]);
});

test('the quota holds against uploads at once, leaves the doctor their own, and at 0 takes no more', async () => {
  const clinic = await ownClinic();
  const { patient, doctor, visit } = await consultation(clinic);
  const admin = await clinic.as('admin');
  ok(await admin.patch('/settings', { CLINIC_FILE_QUOTA_MB: '1' }));
  const half = pdfOfSize(megabyte / 2);
  const answers = await Promise.all([1, 2, 3].map(() => attach(patient, visit, half)));
  expect(tally(answers)).toEqual({ 201: 2, '409 files_full': 1 });
  for (let count = 0; count < 50; count++) ok(await attach(doctor, visit));
  expect((await attach(doctor, visit)).outcome).toBe('409 files_full');
  const { id } = (await listed(doctor, visit)).find(({ authorRole }) => authorRole === 'doctor');
  ok(await doctor.post(`/attachments/${id}/retract`, { reason: 'Inny pacjent' }));
  ok(await attach(doctor, visit));

  ok(await admin.patch('/settings', { CLINIC_FILE_QUOTA_MB: '0' }));
  expect(ok(await patient.get(`/visits/${visit.id}`)).takesFiles).toBeUndefined();
  expect((await attach(patient, visit)).outcome).toBe('403 forbidden');
  expect(await listed(patient, visit)).toHaveLength(52);
});

describe('an upload', () => {
  test('over 25 MB is refused, whether or not it states its length', async () => {
    const { patient, visit } = await consultation();
    const headers = { 'content-type': 'application/pdf', 'content-length': 25 * megabyte + 1 };
    expect((await patient.post(`/visits/${visit.id}/attachments`, pdf(), headers)).outcome).toBe('413 too_large');
    const { outgoing, status } = beginUpload(patient, visit);
    outgoing.write(Buffer.alloc(25 * megabyte));
    expect(await status).toBe(413);
  });

  test('in a bound session gets in only with the proof of its own bytes', async () => {
    const patient = await boundAs(shared, 'patient');
    const visit = await shared.visit(patient, await shared.person('doctor'));
    const path = `/visits/${visit.id}/attachments`;
    const headers = { 'content-type': 'application/pdf', ...patient.proof('POST', path, pdf('Jeden')) };
    expect((await patient.post(path, pdf('Drugi'), headers)).outcome).toBe('401 proof_failed');
    ok(await attach(patient, visit));
    expect(await listed(patient, visit)).toHaveLength(1);
  });

  test('outlasts the token that it began with, and patients leave room for staff', async () => {
    const clinic = await ownClinic();
    const [{ patient, doctor, visit }, other] = [await consultation(clinic), await consultation(clinic)];
    const uploads = [{ patient, visit }, other].flatMap((it) =>
      Array.from({ length: 9 }, () => beginUpload(it.patient, it.visit)),
    );
    const statuses = [];
    for (const { status } of uploads) status.then((status) => statuses.push(status));
    await eventually(() => statuses.length >= 2, 'two are turned away');
    expect(statuses).toEqual([503, 503]);
    ok(await attach(doctor, visit));
    ok(await patient.post('/session/refresh'));
    clinic.advance(6 * minute);
    for (const { outgoing } of uploads) outgoing.end();
    await Promise.all(uploads.map(({ status }) => status));
    expect(statuses.filter((status) => status === 201)).toHaveLength(16);
  });

  test('is one of ten at most, leaves nothing if it breaks off, and fails if the session ends first', async () => {
    const { patient, doctor, visit } = await consultation();
    const uploads = Array.from({ length: 11 }, () => beginUpload(patient, visit));
    const refused = await Promise.race(uploads.map((upload) => upload.status.then(() => upload)));
    expect(await refused.status).toBe(503);
    const [last, ...abandoned] = uploads.filter((upload) => upload !== refused);
    for (const { outgoing } of abandoned) outgoing.destroy();
    await eventually(async () => (await attach(patient, visit)).status === 201, 'there is room again');
    ok(await patient.delete('/session'));
    last.outgoing.end();
    expect(await last.status).toBe(401);
    expect(await listed(doctor, visit)).toHaveLength(1);
  });
});

test('a piece that is swapped in the database breaks the download off', async () => {
  const { patient, visit } = await consultation();
  const file = ok(await attach(patient, visit, pdfOfSize(3 * pieceBytes)));
  const pieces = shared.db.selectFrom('attachment_pieces').select('sealed');
  const first = await pieces.where('id', '=', `${file.id}.0`).executeTakeFirstOrThrow();
  await shared.db.updateTable('attachment_pieces').set(first).where('id', '=', `${file.id}.2`).execute();
  await expect(download(patient, file)).rejects.toThrow(/aborted|hang up/);
  expect((await patient.send('HEAD', `/attachments/${file.id}`)).status).toBe(200);
});

test('with clamd, a file gets in only on its word', async () => {
  let answer;
  const scanned = [];
  const clamd = createServer((socket) => {
    let bytes = Buffer.alloc(0);
    socket.on('data', (more) => {
      bytes = Buffer.concat([bytes, more]);
      if (bytes.subarray(-4).equals(Buffer.alloc(4))) socket.end(answer, () => scanned.push(bytes));
    });
  });
  await once(clamd.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void clamd.close());
  const clinic = await ownClinic({ CLINIC_CLAMD: `127.0.0.1:${clamd.address().port}` });
  const { patient, visit } = await consultation(clinic);
  const outcomes = [];
  for (answer of ['stream: OK\0', 'stream: Made.Up FOUND\0', 'INSTREAM size limit exceeded. ERROR\0', ''])
    outcomes.push((await attach(patient, visit)).outcome);
  clamd.close();
  outcomes.push((await attach(patient, visit)).outcome);
  expect(outcomes).toEqual(['201', '400 file_infected', ...Array(3).fill('503 scanner_unavailable')]);
  expect(scanned[0].toString()).toBe(`zINSTREAM\0\0\0\0\x15${pdf()}\0\0\0\0`);
  expect(await listed(patient, visit)).toHaveLength(1);
});
