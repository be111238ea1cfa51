import { smsGateway } from '../../support/sms.ts';
import { test as base } from './fixtures.ts';

/** The clinic has an SMS gateway. `texts` sends what is due, and gives all that has reached a phone. */
export const test = base.extend<{ gateway: Awaited<ReturnType<typeof smsGateway>>; texts(): Promise<string[]> }>({
  gateway: [
    async ({ clinic }, use) => {
      const gateway = await smsGateway('smsapi');
      await clinic.restart({ CLINIC_SMS_URL: gateway.url });
      await use(gateway);
      await gateway.close();
    },
    { auto: true },
  ],
  texts: ({ clinic, gateway }, use) =>
    use(() => clinic.runJobs('send texts').then(() => gateway.sent.map(({ text }) => text))),
});
