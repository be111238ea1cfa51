import { Video } from 'lucide-react';
import { useEffect, useState } from 'react';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { failedWith } from '../../kit/api/api-error.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useSession } from '../../kit/api/session.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { useProblems } from '../../kit/i18n/problems.ts';
import { Button } from '../../kit/ui/button.tsx';
import { useStrayFocus } from '../../kit/ui/focus.ts';
import { Notice } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { callView } from './call.ts';
import { closeDevices, devices, openDevices } from './devices.ts';
import { ending, join } from './joining.ts';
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
  isTaken: boolean;
  /** Asks the server anew, and returns whether it is taken. */
  recheck(): Promise<boolean | undefined>;
}

function Lobby({ visit, isOpen, hasRelay, isTaken, recheck }: LobbyProps) {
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
    try {
      await join(visit, isDoctor, !isTaken);
    } catch (error) {
      // Someone got in first, which the notice now says.
      if (!failedWith(error, 'changed_meanwhile') || !(await recheck())) throw error;
    }
  }

  return (
    <div className="stack">
      {isOpen && isTaken && <Notice tone="warning">{t.taken}</Notice>}
      <div className="cluster">
        {isOpen && (
          <Button variant="primary" size="large" icon={Video} onPress={enter}>
            {isTaken ? t.takeOver : audio && !video && !isBusy ? t.joinWithSound : t.join}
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

function CallOrLobby({ visit }: { visit: Visit }) {
  const t = useMessages();
  const format = useFormat();
  const { explain } = useProblems();
  const isDoctor = useSession().role === 'doctor';
  const [view, ended] = [callView.useValue(), ending.useValue()];
  const isOn = view?.visitId === visit.id;
  const { data, refetch } = useApi(
    'GET /visits/:id/call',
    { params: { id: visit.id } },
    { pollSeconds: isOn ? undefined : 10 },
  );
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
  if (!data) return why;
  // A home screen that was left open may still lead here.
  const needsWord = !isDoctor && !visit.hasNote && visit.status !== 'cancelled';
  if (data.state === 'over') return why || (needsWord && <Notice>{t.over}</Notice>);

  const isOpen = data.state === 'open';
  const whenOpen = isDoctor ? (visit.status === 'arrived' ? t.patientWaits : t.patientAbsent) : t.beforeJoining;
  return (
    <Card title={t.title} lead={isOpen ? whenOpen : t.opensAt(format.momentInSentence(data.opensAt))}>
      {why}
      <Lobby
        visit={visit}
        isOpen={isOpen}
        hasRelay={data.hasRelay}
        isTaken={data.isTaken}
        recheck={async () => (await refetch()).data?.isTaken}
      />
    </Card>
  );
}

export default function CallCard({ visit }: { visit: Visit }) {
  const focus = useStrayFocus<HTMLDivElement>(callView.useValue()?.visitId === visit.id);
  return (
    <div className="call-card" {...focus}>
      <CallOrLobby visit={visit} />
    </div>
  );
}
