import { del, get, set } from 'idb-keyval';

/** What the tabs of one browser share about its sign-in. It holds no token and no personal data. */
export interface Device {
  signInId: string;
  /** Not extractable: script can sign with it, and nobody can copy it along with the cookie. */
  key: CryptoKey;
  /** Lets a tab tell whether another has replaced the token since it last looked. */
  replacements: number;
}

/** Where the browser stores no key, as in Safari's Lockdown Mode, the sign-in lasts as long as this tab. */
let ofThisTab: Device | undefined;

export const isKeptByTab = () => ofThisTab !== undefined;

export function forgetDeviceOfTab() {
  ofThisTab = undefined;
}

async function inStorage<Result>(work: () => Promise<Result>) {
  try {
    return await work();
  } catch {
    return undefined;
  }
}

export async function readDevice() {
  const device = ofThisTab ?? (await inStorage(() => get<Device>('device')));
  return device?.key instanceof CryptoKey ? device : undefined;
}

export async function forgetDevice() {
  forgetDeviceOfTab();
  await inStorage(() => del('device'));
}

export async function saveDevice(device: Device) {
  // Some browsers take a key without a word, and give nothing back.
  const stored = await inStorage(() => set('device', device).then(() => get<Device>('device')));
  const isStored = stored?.key instanceof CryptoKey;
  ofThisTab = isStored ? undefined : device;
  if (!isStored) await inStorage(() => del('device'));
}

let lastInLine: Promise<unknown> = Promise.resolve();

/** The cookie and the device record change in one tab at a time. Without Web Locks, two tabs at worst refresh twice. */
export function withSessionLock<Result>(work: () => Promise<Result>): Promise<Result> {
  const turn = lastInLine.then(async () => {
    let began = false;
    try {
      return await navigator.locks.request('session', () => {
        began = true;
        return work();
      });
    } catch (error) {
      if (began) throw error;
      return work();
    }
  });
  lastInLine = turn.catch(() => {});
  return turn;
}
