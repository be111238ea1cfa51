import { screenLocked } from '../../kit/api/screen-lock.ts';
import { currentSignInId } from '../../kit/api/session.ts';
import { createStore } from '../../kit/api/store.ts';
import { isOnCall } from './remembered.ts';

export type Trouble = 'refused' | 'no_microphone' | 'no_camera' | 'camera_refused' | 'in_use' | 'unsupported';

export interface Devices {
  audio?: MediaStreamTrack;
  video?: MediaStreamTrack;
  muted: boolean;
  cameras: number;
  trouble?: Trouble;
}

/** This tab's microphone and camera, for the preview and the call alike. */
export const devices = createStore<Devices>({ muted: false, cameras: 0 });
const update = (changes: Partial<Devices>) => devices.set({ ...devices.get(), ...changes });

/** Rises whenever the devices are let go, so that a permission which is granted too late turns nothing on. */
let generation = 0;

const picture = { width: { ideal: 960 }, height: { ideal: 540 }, frameRate: { ideal: 24 } };
const nameOf = (error: unknown) => (error instanceof Error ? error.name : '');
const cameraIds = async () =>
  (await navigator.mediaDevices.enumerateDevices()).flatMap(({ kind, deviceId }) =>
    kind === 'videoinput' ? deviceId : [],
  );

async function take(wanted: MediaStreamConstraints) {
  const asked = generation;
  const tracks = (await navigator.mediaDevices.getUserMedia(wanted)).getTracks();
  for (const track of tracks) {
    const kind = track.kind === 'audio' ? 'audio' : 'video';
    if (asked !== generation) {
      track.stop();
      continue;
    }
    devices.get()[kind]?.stop();
    track.enabled = kind === 'video' || !devices.get().muted;
    // It has been unplugged, or its permission withdrawn.
    track.onended = () => update({ [kind]: undefined, trouble: kind === 'audio' ? 'no_microphone' : 'no_camera' });
    update({ [kind]: track });
    if (devices.get().audio) update({ trouble: undefined });
  }
  update({ cameras: (await cameraIds()).length });
}

export async function startCamera(deviceId?: string) {
  try {
    await take({ video: { ...picture, ...(deviceId ? { deviceId: { exact: deviceId } } : { facingMode: 'user' }) } });
  } catch (error) {
    const troubles: Record<string, Trouble> = { NotAllowedError: 'camera_refused', NotReadableError: 'in_use' };
    update({ trouble: troubles[nameOf(error)] ?? 'no_camera' });
  }
}

/** Really stops it, so that its light goes out. */
export function stopCamera() {
  devices.get().video?.stop();
  update({ video: undefined });
}

export async function switchCamera() {
  const [ids, present] = [await cameraIds(), devices.get().video?.getSettings().deviceId ?? ''];
  // Many phones cannot have two open at once.
  stopCamera();
  await startCamera(ids[(ids.indexOf(present) + 1) % ids.length]);
}

export function setMuted(muted: boolean) {
  const { audio } = devices.get();
  if (audio) audio.enabled = !muted;
  update({ muted });
}

let opening: Promise<void> | undefined;

async function open(withCamera: boolean) {
  if (!navigator.mediaDevices || !window.RTCPeerConnection) return update({ trouble: 'unsupported' });
  const asked = generation;
  // One question for both. If that fails, each is asked for alone, which shows which of them is the trouble.
  if (withCamera) await take({ audio: true, video: { ...picture, facingMode: 'user' } }).catch(() => {});
  if (devices.get().audio || asked !== generation) return;
  try {
    await take({ audio: true });
    if (withCamera && asked === generation) await startCamera();
  } catch (error) {
    update({ trouble: nameOf(error) === 'NotAllowedError' ? 'refused' : 'no_microphone' });
  }
}

/** Returns whether there is a microphone, which is all that a call needs. */
export async function openDevices(withCamera = true) {
  if (!devices.get().audio) {
    opening ??= open(withCamera).finally(() => {
      opening = undefined;
    });
    await opening;
  }
  return devices.get().audio !== undefined;
}

let paused: { withCamera: boolean; signInId: string | undefined } | undefined;

export const holdsDevices = () => devices.get().audio !== undefined || paused !== undefined;

export function closeDevices(muted = false) {
  generation++;
  paused = undefined;
  const { audio, video } = devices.get();
  for (const track of [audio, video]) track?.stop();
  devices.set({ muted, cameras: 0 });
}

/** Nothing stays on behind a locked screen, or for a preview in a hidden tab. It comes back as it was. */
function followAttention() {
  const { audio, video, muted } = devices.get();
  if (screenLocked.get() || (document.hidden && !isOnCall.get())) {
    if (!audio && !video) return;
    closeDevices(muted);
    paused = { withCamera: video !== undefined, signInId: currentSignInId() };
  } else if (paused) {
    const { withCamera, signInId } = paused;
    paused = undefined;
    if (signInId === currentSignInId()) void openDevices(withCamera);
  }
}

screenLocked.subscribe(followAttention);
isOnCall.subscribe((now, before) => now && !before && followAttention());
document.addEventListener('visibilitychange', followAttention);
