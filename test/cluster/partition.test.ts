import { expect, onTestFinished, test } from 'vitest';
import { repeats } from '../crash/practice.ts';
import { Traffic } from '../crash/traffic.ts';
import { ok } from '../support/client.ts';
import { eventually } from '../support/eventually.ts';
import { startGalera } from './galera.ts';
import { openNetwork } from './network.ts';
import { expectNothingLostOnAnyNode, openCluster } from './servers.ts';

const rounds = repeats(100, 15);

test('a node that is cut off refuses, the other two carry on, and afterwards all three hold everything', async ({
  skip,
}) => {
  skip(process.getuid() !== 0, 'only root can make network namespaces');
  const network = openNetwork();
  onTestFinished(network.close);
  const galera = await startGalera(network.hosts);
  onTestFinished(galera.stop);
  const cluster = await openCluster(galera);
  const [one, other, cutOff] = cluster.servers;
  const leaving = await one.visitor().signIn(cluster.patients[0].user);
  const { token } = leaving;
  const atCutOff = async () => (await cutOff.visitor({ token }).get('/session')).outcome;
  expect(await atCutOff()).toBe('200');
  const traffic = new Traffic(cluster).start(...cluster.servers);
  await traffic.flows(rounds);

  network.cutOff(2);
  await eventually(async () => (await leaving.copy().delete('/session')).status !== 503);
  expect((await other.visitor({ token }).get('/session')).outcome).toBe('401 session_ended');
  // Its own copy still has the session.
  expect(await atCutOff()).toBe('503 unavailable');
  expect(await cutOff.health()).toBe(503);
  // Each race for a slot has a runner on the wrong side.
  await traffic.flows(rounds);
  const slot = await one.serving(cluster.doctor).post('/slots', traffic.nextSpan());
  const booking = await cutOff.serving(cluster.patients[0]).post('/visits', { slotId: ok(slot).id });
  expect(booking.outcome).toBe('503 unavailable');

  network.reconnect(2);
  await eventually(async () => (await cutOff.health()) === 200);
  expect(await atCutOff()).toBe('401 session_ended');
  await traffic.stop();
  await traffic.start(cutOff).flows(rounds);
  await traffic.stop();

  expect(traffic.surprises()).toEqual(['503 unavailable']);
  await expectNothingLostOnAnyNode(galera, cluster, traffic);
});
