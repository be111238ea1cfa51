import { Link } from '@tanstack/react-router';
import { useState } from 'react';
import { failedWith } from '../../kit/api/api-error.ts';
import { api } from '../../kit/api/client.ts';
import { useApi } from '../../kit/api/queries.ts';
import { site } from '../../kit/api/site.ts';
import { addMinutes } from '../../kit/i18n/days.ts';
import { useLanguage } from '../../kit/i18n/language.ts';
import { useProblems } from '../../kit/i18n/problems.ts';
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
import { asked, readKept, useKeep } from './kept-request.ts';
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
  const problems = useProblems();
  const form = useApi('GET /public/request-form');
  const [{ step }, changeSearch] = useUrlSearch();
  const [kept] = useState(readKept);
  const [time, setTime] = useState(kept?.time);
  const [typed, setTyped] = useState<Typed>({});
  const [request, setRequest] = useState(kept?.request);
  const [typedCode, setTypedCode] = useState<string>();
  const [overLimit, setOverLimit] = useState<unknown>();
  const contact = request?.contact ?? '';
  useKeep(step ? time : undefined, request);

  // The step is in the address so that Back leads to the times, and not off the page.
  function pick(picked: Time) {
    setTime(picked);
    setOverLimit(undefined);
    changeSearch({ step: 'details' });
  }
  const backToTimes = () => changeSearch({ step: undefined }, { replace: true });

  function dropRequest() {
    setRequest(undefined);
    setTypedCode(undefined);
    setOverLimit(undefined);
  }

  function startAgain() {
    dropRequest();
    setTime(undefined);
    setTyped({});
    backToTimes();
  }

  function refused(error: unknown) {
    if (failedWith(error, 'rate_limited')) return setOverLimit(error);
    if (!failedWith(error, 'slot_taken', 'requests_full')) throw error;
    notify(error.code === 'slot_taken' ? t.taken : t.dayFull, 'danger');
    backToTimes();
  }

  async function ask(wanted: Time, details: Person) {
    const contact = details.confirmBy === 'sms' ? details.phone : details.email;
    setOverLimit(undefined);
    await api('POST /public/requests', { body: { ...details, ...wishOf(wanted), language } }).then(
      ({ id }) => setRequest(asked(id, contact ?? '')),
      refused,
    );
  }

  async function confirm(wanted: Time, id: string, code: string) {
    setTypedCode(code);
    setOverLimit(undefined);
    await api('POST /public/requests/:id/confirm', { params: { id }, body: { code, instead: wishOf(wanted) } }).then(
      () => setRequest(asked(id, contact, true)),
      refused,
    );
  }

  // Others can use up the limits, and the wait can be a day, so a stranger is given another way.
  const limitNotice = overLimit !== undefined && (
    <Notice tone="danger">{`${problems.explain(overLimit)} ${t.orRing}`}</Notice>
  );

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
        <div className="cluster">
          <Button onPress={startAgain}>{t.askAgain}</Button>
        </div>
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
          actions={<Button onPress={dropRequest}>{t.noCode}</Button>}
        >
          <TextField
            name="code"
            label={t.code}
            defaultValue={typedCode}
            inputMode="numeric"
            autoComplete="one-time-code"
            maxLength={20}
            autoFocus
          />
          {limitNotice}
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
          >
            {limitNotice}
          </DetailsForm>
        )}
      </Loaded>
    </PublicLayout>
  );
});
