import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { ok } from '../../test/support/client.ts';
import { attach, pdf } from '../../test/support/clinic/files.ts';
import { signInPatients } from '../lab.ts';
import { megabytes } from '../load.ts';
import { inUnit, report, under } from '../report.ts';

/** Noise, which compresses worse than any real photograph. */
const photograph = (width, height) =>
  sharp(randomBytes(width * height * 3), { raw: { width, height, channels: 3 } })
    .withMetadata({ orientation: 6 })
    .jpeg({ quality: 85 })
    .toBuffer();

function peakOfChildren({ pid }) {
  try {
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
    // Until it has started its program, a child still shows its parent's memory.
    const drawing = children.filter((child) => readFileSync(`/proc/${child}/cmdline`, 'utf8').includes('picture'));
    return Math.max(0, ...drawing.map((pid) => megabytes({ pid }, 'VmHWM')));
  } catch {
    return 0;
  }
}

export async function uploads(lab, database) {
  const seeded = await lab.clinic(database, 1000, { keep: false });
  await seeded.stop();
  const files = { PDFs: pdf(randomBytes(25 * 2 ** 20 - 20)), '12-megapixel photographs': await photograph(4032, 3024) };
  for (const [name, bytes] of Object.entries(files)) {
    // A process of its own, for a peak of its own.
    const clinic = Object.assign(await lab.start(seeded.settings), { services: seeded.services, patients: 1000 });
    const senders = [];
    for (const { id, cookie } of await signInPatients(clinic, 10)) {
      const visits = clinic.services.db.selectFrom('visits').select('id').where('patientId', '=', id);
      const visit = await visits.where('status', '!=', 'cancelled').executeTakeFirstOrThrow();
      senders.push({ client: Object.assign(clinic.visitor(), { headers: { cookie } }), visit });
    }
    const [before, start] = [megabytes(clinic), performance.now()];
    let children = 0;
    const watching = setInterval(() => (children = Math.max(children, peakOfChildren(clinic))), 10);
    await Promise.all(senders.map(async ({ client, visit }) => ok(await attach(client, visit, bytes))));
    clearInterval(watching);
    const own = megabytes(clinic, 'VmHWM') - before;
    const detail = `${Math.round(bytes.length / 2 ** 20)} MB each, in ${Math.round((performance.now() - start) / 1000)} s; ${Math.round(own)} MB of it in the server`;
    const added = under(100, inUnit('MB'))(own + children);
    report(`Memory added by ten ${name} at once, ${database}`, added, detail);
    await clinic.stop();
  }
}
