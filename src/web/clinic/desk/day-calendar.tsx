import { CalendarX } from 'lucide-react';
import { type DragEvent, useState } from 'react';
import type { Slot } from '../../../contract/clinic/slots.ts';
import type { Visit } from '../../../contract/clinic/visits.ts';
import { fullName } from '../../../contract/text.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Empty, Notice } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { useShortcut } from '../../kit/ui/use-shortcut.ts';
import { AbsenceButton } from '../hours/absence-button.tsx';
import { SlotLabel, VisitLabel } from '../timeline/entry-labels.tsx';
import { Timeline } from '../timeline/timeline.tsx';
import { SlotDialog, VisitDialog } from './calendar-dialogs.tsx';
import { useMessages } from './messages.ts';
import './desk.css';

/** A visit is picked up by dragging it or by its Move button, and put down on any free time of any day. */
export function DayCalendar({ date, now }: { date: string; now: number }) {
  const t = useMessages();
  const common = useCommon();
  const format = useFormat();
  const query = useApi('POST /desk/calendar', { body: { date } }, { pollSeconds: 10 });
  const [openedId, setOpenedId] = useState<string>();
  const [moving, setMoving] = useState<Visit>();
  const [dragged, setDragged] = useState<Visit>();
  const [draggedOver, setDraggedOver] = useState<string>();
  const [picked, setPicked] = useState<{ slot: Slot; moving?: Visit }>();
  const opened = query.data?.items.flatMap(({ visits }) => visits).find(({ id }) => id === openedId);

  function startDrag(event: DragEvent, visit: Visit) {
    // Firefox drags nothing without data, and a name could be dropped into another program.
    event.dataTransfer.setData('application/x-visit', '');
    setDragged(visit);
  }

  function dragOver(event: DragEvent, slot: Slot) {
    if (!dragged) return;
    event.preventDefault();
    setDraggedOver(slot.id);
  }

  function endDrag() {
    setDragged(undefined);
    setDraggedOver(undefined);
  }

  useShortcut('Escape', () => setMoving(undefined));

  const visitButton = (visit: Visit) => (
    <button
      type="button"
      draggable={visit.actions.includes('move')}
      data-moving={visit.id === moving?.id || undefined}
      onClick={() => setOpenedId(visit.id)}
      onDragStart={(event) => startDrag(event, visit)}
      onDragEnd={endDrag}
    >
      <VisitLabel visit={visit} now={now} />
    </button>
  );

  const slotButton = (slot: Slot) => (
    <button
      type="button"
      data-over={slot.id === draggedOver || undefined}
      onClick={() => setPicked({ slot, moving })}
      onDragOver={(event) => dragOver(event, slot)}
      onDragLeave={() => setDraggedOver(undefined)}
      onDrop={() => dragged && setPicked({ slot, moving: dragged })}
    >
      <SlotLabel slot={slot} /> <span className="visually-hidden">{fullName(slot.doctor)}</span>
    </button>
  );

  const nobodyWorks = (
    <Card>
      <Empty icon={CalendarX} title={t.nobodyWorks} />
    </Card>
  );

  return (
    <>
      <Loaded query={{ ...query, data: query.data?.items }} empty={nobodyWorks}>
        {(columns) => (
          <Timeline
            columns={columns}
            now={now}
            followsNow
            keyOf={({ doctor }) => doctor.id}
            heading={({ doctor, off }) => (
              <div className="doctor-heading">
                <h2 title={doctor.specialty ?? undefined}>
                  <strong>{fullName(doctor)}</strong> {doctor.specialty}
                </h2>
                {!off && <AbsenceButton doctor={doctor} date={date} />}
              </div>
            )}
            visit={visitButton}
            slot={slotButton}
          />
        )}
      </Loaded>
      {moving && (
        <div className="moving-bar">
          <Notice
            tone="warning"
            title={t.chooseNewTime(fullName(moving.patient), format.nearMoment(moving.start))}
            action={
              <Button size="small" onPress={() => setMoving(undefined)}>
                {common.cancel}
              </Button>
            }
          >
            {t.chooseNewTimeText}
          </Notice>
        </div>
      )}
      {opened && (
        <VisitDialog visit={opened} now={now} onMove={() => setMoving(opened)} onClose={() => setOpenedId(undefined)} />
      )}
      {picked && <SlotDialog {...picked} onDone={() => setMoving(undefined)} onClose={() => setPicked(undefined)} />}
    </>
  );
}
