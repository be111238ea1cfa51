import { PhoneOff } from 'lucide-react';
import { useLayoutEffect, useRef } from 'react';
import { fullName } from '../../../contract/text.ts';
import { site } from '../../kit/api/site.ts';
import { createStore } from '../../kit/api/store.ts';
import { Button } from '../../kit/ui/button.tsx';
import { useStrayFocus } from '../../kit/ui/focus.ts';
import { Notice } from '../../kit/ui/notice.tsx';
import { Avatar, dotted } from '../../kit/ui/rows.tsx';
import type { CallView } from './call.ts';
import { devices } from './devices.ts';
import { admit, leave } from './joining.ts';
import { useMessages } from './messages.ts';
import { DeviceButtons, DeviceTrouble, Picture, useWayOn } from './parts.tsx';

/** While the visit's own screen shows the call, the dock does not. */
export const isStageInView = createStore(false);

function useStatus({ state, remote, isDoctor, wasAdmitted, isBlocked, isOffline }: CallView) {
  const t = useMessages();
  const wayOn = useWayOn();
  const name = state?.other ? fullName(state.other) : '';
  if (remote) return dotted(t.connected(name), remote.muted && t.theyAreMuted, !remote.camera && t.theirCameraOff);
  if (isOffline) return t.offline;
  if (state?.admitted) return !state.other ? t.otherAway : isBlocked ? `${t.blocked} ${wayOn}` : t.connecting;
  if (!state) return t.connecting;
  if (!isDoctor && state.needsRebooking) return t.doctorAway(site().phone);
  if (!isDoctor) return wasAdmitted ? t.doctorLeft : state.late ? t.late : t.waiting;
  return state.other ? (state.other.isGuardian ? t.guardianWaits : t.waits)(name) : t.nobodyWaits;
}

/** The pictures, how the call stands, and its buttons. */
export function CallPanel({ view, hidesPictures }: { view: CallView; hidesPictures?: boolean }) {
  const t = useMessages();
  const status = useStatus(view);
  const { video } = devices.useValue();
  const { remote, state: { other, admitted } = {} } = view;
  const [theirs] = remote?.camera ? remote.stream.getVideoTracks() : [];
  const focus = useStrayFocus<HTMLParagraphElement>(admitted);
  return (
    <div className="call-panel">
      {!hidesPictures && (
        <div className="call-pictures" data-connected={remote !== undefined}>
          {theirs && other ? (
            <Picture track={theirs} label={t.theirPicture(fullName(other))} />
          ) : (
            remote && other && <Avatar person={other} />
          )}
          {video && <Picture track={video} label={t.ownPicture} own />}
        </div>
      )}
      <p role="status" {...focus}>
        {status}
      </p>
      {view.isCameraResting && <Notice tone="warning">{t.cameraResting}</Notice>}
      <DeviceButtons>
        {view.isDoctor && other && !admitted && (
          <Button variant="primary" onPress={() => admit(other.key)}>
            {t.admit}
          </Button>
        )}
        <Button variant="danger" icon={PhoneOff} onPress={leave}>
          {t.leave}
        </Button>
      </DeviceButtons>
    </div>
  );
}

export function Stage({ view }: { view: CallView }) {
  const t = useMessages();
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const observer = new IntersectionObserver((entries) => isStageInView.set(entries.at(-1)?.isIntersecting ?? false));
    if (ref.current) observer.observe(ref.current);
    isStageInView.set(true);
    // A phone on its side has room for the picture, and for nothing above it.
    const onItsSide = matchMedia('(orientation: landscape) and (height < 32rem)');
    const fill = () => onItsSide.matches && isStageInView.get() && ref.current?.scrollIntoView();
    onItsSide.addEventListener('change', fill);
    fill();
    return () => {
      onItsSide.removeEventListener('change', fill);
      observer.disconnect();
      isStageInView.set(false);
    };
  }, []);
  return (
    <div ref={ref} className="stack">
      <CallPanel view={view} />
      {view.state?.other?.unconfirmed && <Notice tone="warning">{t.unconfirmed}</Notice>}
      <DeviceTrouble />
    </div>
  );
}
