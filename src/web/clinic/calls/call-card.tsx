import { Video } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useSession } from '../../kit/api/session.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { useProblems } from '../../kit/i18n/problems.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { callView, ending, join } from './call.ts';
import { closeDevices, devices, openDevices } from './devices.ts';
import { useMessages } from './messages.ts';
import { DeviceButtons, DeviceTrouble, Meter, Picture, useWayOn } from './parts.tsx';
import { reachesRelay } from './relay-test.ts';
import { isOnCall } from './remembered.ts';
import { Stage } from './stage.tsx';

function NetworkTest({ visitId }: { visitId: string }) {
  const t = useMessages();
  const { explain } = useProblems();
  const wayOn = useWayOn();
  const [outcome, setOutcome] = useState<boolean | { error: unknown }>();
  useEffect(() => void reachesRelay(visitId).then(setOutcome, (error: unknown) => setOutcome({ error })), [visitId]);
  if (outcome === undefined)
    return (
      <p className="muted" role="status">
        {t.network.testing}
      </p>
    );
  if (outcome === true) return <Notice tone="success">{t.network.works}</Notice>;
  return <Notice tone="warning">{outcome ? explain(outcome.error) : `${t.network.blocked} ${wayOn}`}</Notice>;
}

/** The devices are on for as long as this is shown, and stay on if a call has taken them over. */
function Preview() {
  const t = useMessages();
  const { audio, video } = devices.useValue();
  useEffect(() => void openDevices(), []);
  return (
    (audio || video) && (
      <div className="call-panel">
        {video && (
          <div className="call-pictures">
            <Picture track={video} label={t.ownPicture} own />
          </div>
        )}
        {audio && <Meter track={audio} />}
        <DeviceButtons />
      </div>
    )
  );
}

interface LobbyProps {
  visit: Visit;
  isOpen: boolean;
  hasRelay: boolean;
}

function Lobby({ visit, isOpen, hasRelay }: LobbyProps) {
  const t = useMessages();
  const isDoctor = useSession().role === 'doctor';
  const { audio, video } = devices.useValue();
  const isBusy = isOnCall.useValue();
  // After a call, the camera must not come back on by itself.
  const [showsPreview, setShowsPreview] = useState(isOpen && !isDoctor && !isBusy && visit.status !== 'arrived');
  const [isTesting, setTesting] = useState(false);
  useEffect(() => () => void (isOnCall.get() || closeDevices()), []);

  function toggleTest() {
    if (isTesting) closeDevices();
    setShowsPreview(!isTesting);
    setTesting(!isTesting);
  }

  async function enter() {
    setShowsPreview(true);
    await join(visit, isDoctor);
  }

  return (
    <div className="stack">
      <div className="cluster">
        {isOpen && (
          <Button variant="primary" size="large" icon={Video} onPress={enter}>
            {audio && !video && !isBusy ? t.joinWithSound : t.join}
          </Button>
        )}
        {!isBusy && <Button onPress={toggleTest}>{isTesting ? t.endTest : t.test}</Button>}
      </div>
      {!isBusy && <DeviceTrouble />}
      {isTesting && hasRelay && <NetworkTest visitId={visit.id} />}
      {showsPreview && !isBusy && <Preview />}
      {isOpen && isBusy && <p className="small muted">{t.otherCall}</p>}
      {!hasRelay && <p className="small muted">{t.noRelay}</p>}
    </div>
  );
}

export default function CallCard({ visit }: { visit: Visit }) {
  const t = useMessages();
  const format = useFormat();
  const { explain } = useProblems();
  const isDoctor = useSession().role === 'doctor';
  const [view, ended] = [callView.useValue(), ending.useValue()];
  const isOn = view?.visitId === visit.id;
  const { data } = useApi('GET /visits/:id/call', { params: { id: visit.id } }, { pollSeconds: isOn ? undefined : 10 });
  const why = ended?.visitId === visit.id && (
    <Notice tone={ended.error === 'finished' ? 'success' : 'warning'} title={t.ended}>
      {ended.error === 'finished' ? t.finished : explain(ended.error)}
    </Notice>
  );
  if (isOn)
    return (
      <section className="card" aria-label={t.title}>
        <Stage view={view} />
      </section>
    );
  if (!data || data.state === 'over') return why;

  const isOpen = data.state === 'open';
  const whenOpen = isDoctor ? (visit.status === 'arrived' ? t.patientWaits : t.patientAbsent) : t.beforeJoining;
  return (
    <Card title={t.title} lead={isOpen ? whenOpen : t.opensAt(format.momentInSentence(data.opensAt))}>
      {why}
      <Lobby visit={visit} isOpen={isOpen} hasRelay={data.hasRelay} />
    </Card>
  );
}
