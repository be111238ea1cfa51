import { api } from '../../kit/api/client.ts';
import { described } from './line.ts';

/** Calls this very tab through the relay, which is all that a call needs of the network. */
export async function reachesRelay(visitId: string) {
  const network = await api('POST /visits/:id/call-test', { params: { id: visitId }, quiet: true });
  const open = () => new RTCPeerConnection({ ...network, iceTransportPolicy: 'relay' });
  const [caller, callee] = [open(), open()];
  try {
    const channel = caller.createDataChannel('test');
    await callee.setRemoteDescription({ type: 'offer', sdp: await described(caller) });
    if (!callee.remoteDescription?.sdp.includes('a=candidate')) return false;
    await caller.setRemoteDescription({ type: 'answer', sdp: await described(callee) });
    return await new Promise<boolean>((resolve) => {
      channel.onopen = () => resolve(true);
      setTimeout(() => resolve(channel.readyState === 'open'), 8000);
    });
  } finally {
    caller.close();
    callee.close();
  }
}
