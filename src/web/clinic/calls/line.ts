import { pause } from '../../kit/api/pause.ts';
import { type Devices, devices } from './devices.ts';

/** What the other side says of its devices, as a stopped camera only freezes the picture. */
export interface Sending {
  muted: boolean;
  camera: boolean;
}

/** The description with its addresses in it. One path that is blocked must not hold up those that are found. */
export async function described(peer: RTCPeerConnection) {
  await peer.setLocalDescription();
  const isComplete = () => peer.iceGatheringState === 'complete' || peer.signalingState === 'closed';
  const hasAddress = () => peer.localDescription?.sdp.includes('a=candidate');
  for (let waited = 0; !isComplete() && waited < (hasAddress() ? 1500 : 8000); waited += 50) await pause(50);
  return peer.localDescription?.sdp ?? '';
}

/** One attempt at a connection between the two browsers. After a failure it is replaced, and never mended. */
export class Line {
  readonly stream = new MediaStream();
  readonly round: string;
  /** The `key` of the other side. */
  readonly to: string;
  sending: Sending = { muted: false, camera: true };
  readonly #peer: RTCPeerConnection;
  readonly #channel: RTCDataChannel;
  readonly #stopFollowing: () => void;
  #giveUpAt = performance.now() + 20_000;

  constructor(network: RTCConfiguration, round: string, to: string, onChange: () => void) {
    [this.round, this.to] = [round, to];
    this.#peer = new RTCPeerConnection({ ...network, bundlePolicy: 'max-bundle' });
    this.#channel = this.#peer.createDataChannel('devices', { negotiated: true, id: 0 });
    this.#channel.onopen = () => this.#send(devices.get());
    this.#channel.onmessage = ({ data }) => {
      this.sending = { muted: String(data).includes('muted'), camera: String(data).includes('camera') };
      onChange();
    };
    // The other side has hung up, which the network alone would take many seconds to show.
    this.#channel.onclose = () => this.#giveUpIn(0);
    this.#peer.ontrack = ({ track }) => this.stream.addTrack(track);
    this.#peer.onconnectionstatechange = () => {
      const state = this.#peer.connectionState;
      if (state === 'connected') this.#giveUpAt = Number.POSITIVE_INFINITY;
      if (state === 'disconnected' || state === 'failed') this.#giveUpIn(state === 'failed' ? 0 : 3000);
      onChange();
    };
    this.#stopFollowing = devices.subscribe((now) => this.#send(now));
  }

  get isUp() {
    return this.#peer.connectionState === 'connected' && !this.hasFailed;
  }

  /** A relay that refuses its credentials leaves a connection waiting for ever, so time decides too. */
  get hasFailed() {
    return performance.now() >= this.#giveUpAt;
  }

  #giveUpIn(milliseconds: number) {
    this.#giveUpAt = Math.min(this.#giveUpAt, performance.now() + milliseconds);
  }

  #send({ audio, video, muted }: Devices) {
    // The channel can still open just after a hang-up.
    if (this.#peer.signalingState === 'closed') return;
    for (const transceiver of this.#peer.getTransceivers()) {
      transceiver.direction = 'sendrecv';
      transceiver.sender
        .replaceTrack((transceiver.receiver.track.kind === 'audio' ? audio : video) ?? null)
        .catch(() => {});
    }
    if (this.#channel.readyState === 'open')
      this.#channel.send([(muted || !audio) && 'muted', video && 'camera'].join());
  }

  offer() {
    for (const kind of ['audio', 'video']) this.#peer.addTransceiver(kind);
    this.#send(devices.get());
    return described(this.#peer);
  }

  async answer(sdp: string) {
    await this.#peer.setRemoteDescription({ type: 'offer', sdp });
    this.#send(devices.get());
    return described(this.#peer);
  }

  async accept(sdp: string) {
    if (this.#peer.signalingState === 'have-local-offer')
      await this.#peer.setRemoteDescription({ type: 'answer', sdp });
  }

  close() {
    this.#stopFollowing();
    this.#peer.close();
  }
}
