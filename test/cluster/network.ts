import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';

const ip = (words) => execFileSync('ip', words.split(' '), { stdio: 'pipe' });

/** Three hosts and a switch, each a network namespace. None has a way to this machine's network or beyond. Needs root. */
export function openNetwork() {
  const hub = `clinic-${randomBytes(3).toString('hex')}`;
  const hosts = [1, 2, 3].map((number) => ({ namespace: `${hub}-${number}`, ip: `192.0.2.${number}` }));
  const namespaces = [hub, ...hosts.map(({ namespace }) => namespace)];
  for (const namespace of namespaces) ip(`netns add ${namespace}`);
  ip(`-n ${hub} link add switch up type bridge`);
  for (const [index, host] of hosts.entries()) {
    ip(`-n ${hub} link add port${index} up master switch type veth peer name eth0 netns ${host.namespace}`);
    for (const step of [`address add ${host.ip}/24 dev eth0`, 'link set eth0 up', 'link set lo up'])
      ip(`-n ${host.namespace} ${step}`);
  }
  return {
    hosts,
    /** The host's link stays up, and its packets vanish. */
    cutOff: (index) => ip(`-n ${hub} link set port${index} nomaster`),
    reconnect: (index) => ip(`-n ${hub} link set port${index} master switch`),
    close() {
      for (const namespace of namespaces) ip(`netns delete ${namespace}`);
    },
  };
}
