import { SMSAPI } from 'smsapi';
import twilio from 'twilio';
import { expect, onTestFinished, test } from 'vitest';
import { smsGateway } from '../../support/sms.ts';

async function standIn(name) {
  const gateway = await smsGateway(name);
  onTestFinished(gateway.close);
  const { username, password, host } = new URL(gateway.url);
  return { gateway, username, password, origin: `http://${host}` };
}

test("SMSAPI's official client accepts the stand-in's answers", async () => {
  const { gateway, username, origin } = await standIn('smsapi');
  const client = new SMSAPI(username, origin);
  const send = (more = {}) => client.sms.sendSms('48500100200', 'Test', { from: 'Przychodnia', ...more });

  expect(await send({ idx: 'a1', checkIdx: true })).toMatchObject({ count: 1, list: [{ id: '1', status: 'QUEUE' }] });
  await expect(send({ idx: 'a1', checkIdx: true })).rejects.toMatchObject({ data: { error: 53 } });
  for (const [refusal, error] of Object.entries({ bad_number: 13, bad_sender: 14, no_credit: 103, too_fast: 203 })) {
    gateway.answerNext(refusal);
    await expect(send()).rejects.toMatchObject({ data: { error } });
  }
  expect(await client.profile.get()).toMatchObject({ username: 'clinic' });
  await expect(new SMSAPI('wrong', origin).profile.get()).rejects.toMatchObject({ status: 401 });
  expect(gateway.sent).toEqual([{ to: '+48500100200', text: 'Test', from: 'Przychodnia' }]);
});

test("Twilio's official client accepts the stand-in's answers", async () => {
  const { gateway, username, password, origin } = await standIn('twilio');
  // The client has no setting for its address, so each request is turned to the stand-in as it leaves.
  const http = new twilio.RequestClient();
  const httpClient = {
    request: (options) => http.request({ ...options, uri: origin + new URL(options.uri).pathname }),
  };
  const clientWith = (token) => twilio(username, token, { httpClient });
  const send = (token = password) =>
    clientWith(token).messages.create({ to: '+48500100200', from: '+48221002000', body: 'Test' });

  expect(await send()).toMatchObject({ sid: expect.stringMatching(/^SM/), status: 'queued' });
  for (const [refusal, code] of Object.entries({ bad_number: 21211, bad_sender: 21212, too_fast: 20429 })) {
    gateway.answerNext(refusal);
    await expect(send()).rejects.toMatchObject({ code });
  }
  await expect(send('wrong')).rejects.toMatchObject({ status: 401, code: 20003 });
  expect(await clientWith(password).api.v2010.accounts(username).fetch()).toMatchObject({ status: 'active' });
  expect(gateway.sent).toEqual([{ to: '+48500100200', text: 'Test', from: '+48221002000' }]);
});
