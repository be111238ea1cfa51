import { Mic, MicOff, SwitchCamera, Video, VideoOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { useEffect, useRef, useState } from 'react';
import { useSession } from '../../kit/api/session.ts';
import { site } from '../../kit/api/site.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { devices, openDevices, setMuted, startCamera, stopCamera, switchCamera } from './devices.ts';
import { useMessages } from './messages.ts';
import { isOnCall } from './remembered.ts';
import './calls.css';

/** Always silent: the sound has one player, which outlasts the screens. */
export function Picture({ track, label, own }: { track: MediaStreamTrack; label: string; own?: boolean }) {
  const ref = useRef<HTMLVideoElement>(null);
  useEffect(() => {
    if (ref.current) ref.current.srcObject = new MediaStream([track]);
  }, [track]);
  const mirrored = own && track.getSettings().facingMode !== 'environment';
  return (
    <video
      ref={ref}
      data-own={own}
      data-mirrored={mirrored || undefined}
      aria-label={label}
      autoPlay
      playsInline
      muted
    />
  );
}

export function Meter({ track }: { track: MediaStreamTrack }) {
  const t = useMessages();
  const [level, setLevel] = useState(0);
  useEffect(() => {
    const context = new AudioContext();
    const analyser = context.createAnalyser();
    context.createMediaStreamSource(new MediaStream([track])).connect(analyser);
    const samples = new Float32Array(analyser.fftSize);
    const timer = setInterval(() => {
      analyser.getFloatTimeDomainData(samples);
      setLevel((before) => Math.max(before * 0.7, Math.sqrt(Math.max(...samples))));
    }, 80);
    return () => {
      clearInterval(timer);
      void context.close();
    };
  }, [track]);
  return (
    <label className="call-meter">
      {t.level} <meter value={level} /> <span className="small muted">{t.levelHint}</span>
    </label>
  );
}

export function DeviceButtons({ children }: { children?: ReactNode }) {
  const t = useMessages();
  const { video, muted, cameras } = devices.useValue();
  return (
    <div className="call-buttons">
      <Button
        icon={muted ? MicOff : Mic}
        variant={muted ? 'primary' : 'secondary'}
        aria-label={muted ? t.unmute : t.mute}
        onPress={() => setMuted(!muted)}
      />
      <Button
        icon={video ? Video : VideoOff}
        variant={video ? 'secondary' : 'primary'}
        aria-label={video ? t.stopCamera : t.startCamera}
        onPress={() => (video ? stopCamera() : startCamera())}
      />
      {video && cameras > 1 && <Button icon={SwitchCamera} aria-label={t.switchCamera} onPress={switchCamera} />}
      {children}
    </div>
  );
}

export function useWayOn() {
  const t = useMessages();
  return useSession().role === 'doctor' ? t.ringInstead : t.byPhone(site().phone);
}

export function DeviceTrouble() {
  const t = useMessages();
  const { trouble, audio } = devices.useValue();
  const wayOn = useWayOn();
  if (!trouble) return null;
  // During a call, getting the microphone back must not start a camera that was stopped.
  const retry = (
    <Button size="small" onPress={() => (audio ? startCamera() : openDevices(!isOnCall.get()))}>
      {t.tryAgain}
    </Button>
  );
  return (
    <Notice tone="warning" action={trouble !== 'unsupported' && retry}>
      {t.troubles[trouble]} {!audio && wayOn}
    </Notice>
  );
}
