import type { Doctor } from '../../../contract/clinic/doctors.ts';
import type { Slot } from '../../../contract/clinic/slots.ts';
import { fullName } from '../../../contract/text.ts';
import { api } from '../../kit/api/client.ts';
import { now } from '../../kit/api/clock.ts';
import { useApi, useWholeList } from '../../kit/api/queries.ts';
import { addDays, instantAt, minutesBetween, timeOf, today } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { dotted, Row, Rows } from '../../kit/ui/rows.tsx';
import { type Entering, usualMinutes } from './entering.ts';
import { useMessages } from './messages.ts';

const hasBegun = (slot?: Slot) => slot !== undefined && Date.parse(slot.start) <= now();

function DoctorRow({ doctor, slot, enter }: { doctor: Doctor; slot?: Slot; enter(slot?: Slot): Promise<void> }) {
  const t = useMessages();
  const format = useFormat();
  const leave = useApi('GET /doctors/:id/leave', { params: { id: doctor.id } }, { enabled: !hasBegun(slot) });
  const moment = `${today()} ${timeOf(now())}`;
  const isAway = leave.data?.items.some(
    ({ from, to, fromTime = '00:00', toTime = '24:00' }) =>
      `${from} ${fromTime}` <= moment && moment < `${to} ${toTime}`,
  );
  return (
    <Row title={fullName(doctor)} detail={dotted(doctor.specialty, isAway ? t.away : !slot && t.nothingFree)}>
      {slot && (
        <Button size="small" variant="primary" onPress={() => enter(slot)}>
          {hasBegun(slot) ? t.freeNow : t.freeAt(format.time(slot.start))}
        </Button>
      )}
      {!hasBegun(slot) && !isAway && (
        <Button size="small" onPress={() => enter()}>
          {t.squeezeInNow}
        </Button>
      )}
    </Row>
  );
}

/** One click on a doctor enters the visit and the arrival. Only the button that says so overlaps another visit. */
export function HereNow({ patientId, doctors, type, onEntered }: Entering) {
  const t = useMessages();
  const query = useWholeList(
    'GET /slots',
    { query: { to: instantAt(addDays(today(), 1)), typeId: type?.id, underWay: 'true' } },
    { pollSeconds: 30 },
  );

  async function enter(doctorId: string, slot?: Slot) {
    const minutes = type?.minutes ?? (slot ? Math.round(minutesBetween(slot.start, slot.end)) : usualMinutes);
    // A visit that is shorter than its slot starts late enough not to be over already.
    const start = slot && Math.max(Date.parse(slot.start), Math.min(now(), Date.parse(slot.end) - minutes * 60_000));
    const place = start ? { start: new Date(start - (start % 1000)).toISOString(), ifFree: true } : {};
    const body = { patientId, doctorId, typeId: type?.id, minutes, arrived: true, ...place };
    onEntered(await api('POST /visits/unscheduled', { body }));
  }

  return (
    <Loaded query={query}>
      {(slots) => {
        const firstFree = (doctorId: string) => slots.find(({ doctor }) => doctor.id === doctorId);
        const soonest = (doctorId: string) => firstFree(doctorId)?.start ?? 'never';
        return (
          <>
            <Rows>
              {doctors
                .toSorted((a, b) => soonest(a.id).localeCompare(soonest(b.id)))
                .map((doctor) => (
                  <DoctorRow
                    key={doctor.id}
                    doctor={doctor}
                    slot={firstFree(doctor.id)}
                    enter={(slot) => enter(doctor.id, slot)}
                  />
                ))}
            </Rows>
            <p className="small muted">{t.hereNowHint}</p>
          </>
        );
      }}
    </Loaded>
  );
}
