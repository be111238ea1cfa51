import { onTestFinished } from 'vitest';
import { ok } from '../client.ts';
import { smsGateway } from '../sms.ts';
import { clinicDay } from './day.ts';
import { strangersDetails } from './requests.ts';

/** `clinicDay` with an SMS gateway, and with the form for new patients. */
export async function textingDay(settings = {}) {
  const gateway = await smsGateway('smsapi');
  onTestFinished(gateway.close);
  const day = await clinicDay({ CLINIC_SMS_URL: gateway.url, CLINIC_PUBLIC_BOOKING: 'true', ...settings });
  const { clinic } = day;
  let [phones, strangers] = [0, 0];
  const newPhone = () => String(500_100_000 + ++phones);

  /** Sends what is due, and returns the texts so far; with `phone`, only that local number's. */
  async function texts(phone = undefined) {
    await clinic.runJobs('send texts');
    return gateway.sent.filter(({ to }) => !phone || to === `+48${phone}`).map(({ text }) => text);
  }

  /** Someone who is not signed in. Unless told, they have a client address and a mailbox of their own. */
  function stranger({ from = `127.0.1.${++strangers}`, ...fields } = {}) {
    const client = clinic.visitor({ from });
    const details = { ...strangersDetails, email: `s${++strangers}@example.com`, ...fields };
    const messages = async () =>
      details.confirmBy === 'sms' ? texts(details.phone) : (await clinic.mail(details.email)).map(({ text }) => text);
    const tryAsking = async (when, { doctor = undefined, ...more } = {}) =>
      client.post('/public/requests', { ...details, slotId: await day.slotAt(when, doctor), ...more });

    async function ask(when, more = {}) {
      const before = await messages();
      const { id } = ok(await tryAsking(when, more));
      const [code] = /\b\d{6}\b/.exec((await messages()).find((text) => !before.includes(text)));
      const confirm = (body = {}) => client.post(`/public/requests/${id}/confirm`, { code, ...body });
      return { id, code, confirm, path: `/requests/${id}` };
    }

    async function hold(when, more = {}) {
      const request = await ask(when, more);
      ok(await request.confirm());
      return request;
    }

    return { client, details, messages, tryAsking, ask, hold };
  }

  return {
    ...day,
    gateway,
    texts,
    newPhone,
    stranger,
    textsTo: (patient) => texts(patient.user.phone),
    newPatient: (fields = {}) => day.newPatient({ phone: newPhone(), ...fields }),

    async remindAt(when) {
      await day.goTo(when);
      await clinic.runJobs('send reminders');
    },
  };
}
