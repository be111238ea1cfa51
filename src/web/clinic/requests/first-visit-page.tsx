import { Link } from '@tanstack/react-router';
import { useState } from 'react';
import { failedWith } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { useApi } from '../../kit/api/queries.ts';
import { site } from '../../kit/api/site.ts';
import { addMinutes } from '../../kit/i18n/days.ts';
import { useLanguage } from '../../kit/i18n/language.ts';
import { Button } from '../../kit/ui/button.tsx';
import { TextField } from '../../kit/ui/fields.tsx';
import { Form } from '../../kit/ui/form.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useUrlSearch } from '../../kit/ui/url-search.ts';
import { withPublicData } from '../../security/shell/public-data.tsx';
import { PublicLayout } from '../../security/shell/public-layout.tsx';
import { isRemote } from '../visits/stage.ts';
import { Appointment } from '../visits/visit-parts.tsx';
import { DetailsForm, type Person, type Typed } from './details-form.tsx';
import { useMessages } from './messages.ts';
import { type Time, TimeStep } from './time-step.tsx';

const wishOf = ({ slot, type }: Time) => ({ slotId: slot.id, typeId: type?.id });

function Chosen({ time: { slot, type } }: { time: Time }) {
  const end = type ? addMinutes(slot.start, type.minutes) : slot.end;
  return <Appointment of={{ ...slot, type, end, room: type && isRemote(type) ? undefined : slot.room }} />;
}

/** What has been typed lives in memory alone, and outlasts a time that someone else takes meanwhile. */
export default withPublicData(function FirstVisitPage() {
  const t = useMessages();
  const language = useLanguage();
  const form = useApi('GET /public/request-form');
  const [{ step }, changeSearch] = useUrlSearch();
  const [time, setTime] = useState<Time>();
  const [typed, setTyped] = useState<Typed>({});
  const [request, setRequest] = useState<{ id: string; contact?: string; code?: string; held?: boolean }>();
  const contact = request?.contact ?? '';

  // The step is in the address so that Back leads to the times, and not off the page.
  function pick(picked: Time) {
    setTime(picked);
    changeSearch({ step: 'details' });
  }
  const backToTimes = () => changeSearch({ step: undefined }, { replace: true });

  function timeTaken(error: unknown) {
    if (!failedWith(error, 'slot_taken', 'requests_full')) throw error;
    notify(error.code === 'slot_taken' ? t.taken : t.dayFull, 'danger');
    backToTimes();
  }

  async function ask(wanted: Time, details: Person) {
    const contact = details.confirmBy === 'sms' ? details.phone : details.email;
    await api('POST /public/requests', { body: { ...details, ...wishOf(wanted), language } }).then(
      ({ id }) => setRequest({ id, contact }),
      timeTaken,
    );
  }

  async function confirm(wanted: Time, id: string, code: string) {
    setRequest({ id, contact, code });
    await api('POST /public/requests/:id/confirm', { params: { id }, body: { code, instead: wishOf(wanted) } }).then(
      () => setRequest({ id, contact, held: true }),
      timeTaken,
    );
  }

  if (failedWith(form.error, 'not_found'))
    return (
      <PublicLayout title={t.off} lead={t.offLead}>
        <Link to="/">{t.signIn}</Link>
      </PublicLayout>
    );
  if (!time || !(step || request?.held)) {
    return (
      <PublicLayout key="time" title={t.title} lead={t.lead} wide>
        <TimeStep onPick={pick} />
        <Link to="/">{t.signIn}</Link>
        {site().registerCodes && <p className="small muted">{site().registerCodes}</p>}
      </PublicLayout>
    );
  }
  if (request?.held) {
    return (
      <PublicLayout key="held" title={t.heldTitle} wide>
        <Chosen time={time} />
        <Notice tone="success">{t.heldText(contact)}</Notice>
      </PublicLayout>
    );
  }
  if (request) {
    return (
      <PublicLayout key="code" title={t.codeTitle} lead={t.codeLead(contact)} wide>
        <Chosen time={time} />
        <Form
          submit={t.confirm}
          fieldOf={{ wrong_code: 'code', request_lapsed: 'code' }}
          onSubmit={({ text }) => confirm(time, request.id, text('code'))}
          actions={<Button onPress={() => setRequest(undefined)}>{t.noCode}</Button>}
        >
          <TextField
            name="code"
            label={t.code}
            defaultValue={request.code}
            inputMode="numeric"
            autoComplete="one-time-code"
            maxLength={20}
            autoFocus
          />
        </Form>
      </PublicLayout>
    );
  }
  return (
    <PublicLayout key="details" title={t.detailsTitle} wide>
      <Chosen time={time} />
      <Loaded query={form}>
        {(details) => (
          <DetailsForm
            form={details}
            typed={typed}
            onTyped={setTyped}
            onSubmit={(person) => ask(time, person)}
            actions={<Button onPress={backToTimes}>{t.otherTime}</Button>}
          />
        )}
      </Loaded>
    </PublicLayout>
  );
});
