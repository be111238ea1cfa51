import { Check, Eye } from 'lucide-react';
import { useState } from 'react';
import type { WaitlistEntry } from '../../../contract/clinic/waitlist.ts';
import { fullName } from '../../../contract/text.ts';
import { failedWith } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { mondayOf, today, weekFrom } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { ConfirmButton } from '../../kit/ui/dialog.tsx';
import { Badge } from '../../kit/ui/notice.tsx';
import { dotted, Row, Rows } from '../../kit/ui/rows.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { PhoneLink } from '../../security/shell/brand.tsx';
import { useWhereabouts } from '../visits/visit-parts.tsx';
import { useMessages } from './messages.ts';
import './waitlist.css';

type Offer = NonNullable<WaitlistEntry['offer']>;

function OfferButtons({ entry, offer: { slotId, start } }: { entry: WaitlistEntry; offer: Offer }) {
  const t = useMessages();
  const format = useFormat();
  const when = format.momentInSentence(start);

  async function take() {
    try {
      await api('POST /visits', { body: { slotId, patientId: entry.patient.id } });
      notify(t.taken(fullName(entry.patient), when));
    } catch (error) {
      if (!failedWith(error, 'slot_taken', 'not_found')) throw error;
      notify(t.lapsed, 'danger');
    }
  }

  async function decline() {
    await api('POST /waitlist/:id/decline', { params: { id: entry.id }, body: { expectedSlotId: slotId } });
    notify(t.declined);
  }

  return (
    <>
      <Button size="small" variant="primary" icon={Check} onPress={take}>
        {t.take}
      </Button>
      <ConfirmButton size="small" question={t.declineQuestion(fullName(entry.patient), when)} onConfirm={decline}>
        {t.decline}
      </ConfirmButton>
    </>
  );
}

/** An entry with as much as reception has asked to see. Another offer may be with another doctor. */
function useRevealedEntry(entry: WaitlistEntry) {
  const [revealed, setRevealed] = useState<WaitlistEntry>();
  const reveal = async () =>
    setRevealed(await api('POST /waitlist/:id/reveal', { params: { id: entry.id }, quiet: true }));
  if (!revealed || revealed.offer?.slotId !== entry.offer?.slotId) return [entry, reveal] as const;
  const { doctor, specialty, type, offer, actions } = revealed;
  return [{ ...entry, doctor, specialty, type, offer, actions }, reveal] as const;
}

function EntryRow({ named, ...props }: { entry: WaitlistEntry; named?: boolean }) {
  const t = useMessages();
  const format = useFormat();
  const whereabouts = useWhereabouts();
  const [entry, reveal] = useRevealedEntry(props.entry);
  const { offer, weekdays, fromTime, toTime } = entry;
  const days = weekFrom(mondayOf(today())).filter((_, index) => weekdays.includes(index + 1));
  const wanted = entry.visit ? t.earlierThan(format.nearMoment(entry.visit.start)) : t.firstFreed;
  const offered = offer && t.offer(format.momentInSentence(offer.start));
  const leave = () => api('DELETE /waitlist/:id', { params: { id: entry.id } }).then(() => notify(t.left));

  return (
    <Row
      title={named ? fullName(entry.patient) : (offered ?? wanted)}
      badges={offer && <Badge tone="warning">{t.heldUntil(format.nearMoment(offer.expiresAt))}</Badge>}
      detail={
        <div aria-live="polite">
          {named && offered && (
            <p className="offer">
              <strong>{offered}</strong>
            </p>
          )}
          {offer && entry.visit && <p className="offer">{t.replaces(format.nearMoment(entry.visit.start))}</p>}
          <p>
            {dotted(
              named && !offer && wanted,
              !offer?.doctor && entry.specialty,
              whereabouts({ doctor: offer?.doctor ?? entry.doctor, type: entry.type }),
              days.length < 7 && days.map(format.shortWeekday).join(', '),
              (fromTime !== '00:00' || toTime !== '24:00') && `${fromTime}–${toTime}`,
            )}
          </p>
          {named && (entry.phone ? <PhoneLink phone={entry.phone} /> : t.noPhone)}
        </div>
      }
    >
      {offer ? (
        <OfferButtons entry={entry} offer={offer} />
      ) : (
        <ConfirmButton size="small" question={t.leaveQuestion(fullName(entry.patient))} onConfirm={leave}>
          {t.leave}
        </ConfirmButton>
      )}
      {entry.actions.includes('reveal') && (
        <Button variant="quiet" size="small" icon={Eye} onPress={reveal}>
          {t.reveal}
        </Button>
      )}
    </Row>
  );
}

/** `named` is for a list of several people. */
export function EntryRows({ entries, named }: { entries: WaitlistEntry[]; named?: boolean }) {
  return (
    <Rows>
      {entries.map((entry) => (
        <EntryRow key={entry.id} entry={entry} named={named} />
      ))}
    </Rows>
  );
}
