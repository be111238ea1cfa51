import { Link } from '@tanstack/react-router';
import { UserPlus } from 'lucide-react';
import { useApi } from '../../kit/api/queries.ts';
import { useSession } from '../../kit/api/session.ts';
import { site } from '../../kit/api/site.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { Button, ButtonLink } from '../../kit/ui/button.tsx';
import { DialogButton } from '../../kit/ui/dialog.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { Card, Page } from '../../kit/ui/page.tsx';
import { useUrlSearch } from '../../kit/ui/url-search.ts';
import { RegisterDialog } from '../../security/accounts/register-dialog.tsx';
import { fieldsNamed } from '../../security/settings/fields.ts';
import { SettingsForm } from '../../security/settings/settings-form.tsx';
import { signOutUnlessUnsaved } from '../../security/shell/unsaved-guard.tsx';
import { DoctorStep } from './doctor-step.tsx';
import { useMessages } from './guide-messages.ts';

const steps = ['clinic', 'doctor', 'reception', 'rules', 'done'] as const;
type Step = (typeof steps)[number];

const details = fieldsNamed('CLINIC_NAME', 'CLINIC_ADDRESS', 'CLINIC_PHONE', 'CLINIC_EMAIL');
const rules = fieldsNamed(
  'CLINIC_BOUND_SESSION_ROLES',
  'CLINIC_SECOND_PERSON',
  'CLINIC_PUBLIC_BOOKING',
  'CLINIC_DOCTORS_BOOK',
  'CLINIC_DOCTORS_OPEN_RECORDS',
  'CLINIC_LINKS_ASK_BIRTH_DATE',
);

function PrivacyReminder() {
  const t = useMessages();
  const settings = useApi('GET /settings').data;
  if (!settings || settings.CLINIC_PRIVACY_NOTICE) return null;
  return (
    <Notice tone="warning">
      <p>
        {t.noPrivacyNotice} <Link to="/settings">{t.privacyNoticeAt}</Link>.
      </p>
    </Notice>
  );
}

function Done({ has }: { has(step: string): boolean }) {
  const t = useMessages();
  const worksHere = useSession().user.roles.includes('staff');
  return (
    <>
      <p>{has('slots') ? t.bookable : t.notBookable}</p>
      {site().publicBooking && (
        <p>
          {t.publicAt} <a href="/first-visit" target="_blank" rel="noopener">{`${location.origin}/first-visit`}</a>
        </p>
      )}
      {site().publicBooking && <PrivacyReminder />}
      {!has('mail') && <p>{t.noMailYet}</p>}
      {worksHere && <p>{t.chooseRole}</p>}
      <div className="form-actions">
        <ButtonLink to="/overview" variant="primary">
          {t.toOverview}
        </ButtonLink>
        {worksHere && <Button onPress={signOutUnlessUnsaved}>{t.switchRole}</Button>}
      </div>
    </>
  );
}

/** Each step saves as it goes, so the guide can be left and taken up again. */
export default function GuidePage() {
  const t = useMessages();
  const common = useCommon();
  const { user } = useSession();
  const [search, changeSearch] = useUrlSearch();
  const setup = useApi('GET /setup');
  const step = steps.find((name) => name === search.step) ?? 'clinic';
  const goTo = (next: Step) => changeSearch({ step: next });
  const has = (name: string) => setup.data?.items.some((item) => item.step === name && item.done) ?? false;
  // A doctor who is their own reception is not asked for one.
  const isSolo = user.roles.includes('doctor') && user.roles.includes('staff') && step !== 'reception';
  const numbered: Step[] = steps.filter((name) => name !== 'done' && !(isSolo && name === 'reception'));
  const register = (close: () => void) => (
    <RegisterDialog
      title={t.addReception}
      initialRole="staff"
      onClose={(person) => (person ? goTo('rules') : close())}
    />
  );

  const views = {
    clinic: () => (
      <SettingsForm
        fields={details}
        required={['CLINIC_NAME']}
        suggested={has('name') ? {} : { CLINIC_NAME: '' }}
        submit={t.next}
        onSaved={() => goTo('doctor')}
      />
    ),
    doctor: () => (
      <DoctorStep
        isAlone={!has('doctor') && !has('staff')}
        onNext={() => goTo(isSolo ? 'rules' : 'reception')}
        onAdded={(self) => goTo(self || isSolo ? 'rules' : 'reception')}
      />
    ),
    reception: () => (
      <div className="form-actions">
        <DialogButton variant="primary" icon={UserPlus} dialog={register}>
          {t.addReception}
        </DialogButton>
        <Button onPress={() => goTo('rules')}>{t.skip}</Button>
      </div>
    ),
    rules: () => (
      <SettingsForm
        fields={rules}
        suggested={
          has('patients')
            ? {}
            : {
                CLINIC_BOUND_SESSION_ROLES: 'true',
                // Someone who works alone has no second person, and could not turn the rule off again.
                CLINIC_SECOND_PERSON: String(!isSolo && (has('doctor') || has('staff'))),
                CLINIC_LINKS_ASK_BIRTH_DATE: 'true',
                ...(user.roles.includes('doctor') && { CLINIC_DOCTORS_BOOK: 'true' }),
              }
        }
        submit={common.done}
        onSaved={() => goTo('done')}
      />
    ),
    done: () => <Done has={has} />,
  };

  return (
    <Page
      key={step}
      title={t.steps[step].title}
      lead={t.steps[step].lead}
      actions={step !== 'done' && t.progress(numbered.indexOf(step) + 1, numbered.length)}
      narrow
    >
      <Card>
        <Loaded query={setup}>{views[step]}</Loaded>
      </Card>
    </Page>
  );
}
