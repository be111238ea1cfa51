import { Link, useRouter } from '@tanstack/react-router';
import { Building2, Fingerprint } from 'lucide-react';
import type { Role } from '../../../contract/domain/roles.ts';
import type { Session } from '../../../contract/security/sessions.ts';
import { icons } from '../../domain/icons.ts';
import { failedWith } from '../../kit/api/api-error.ts';
import { shareSession } from '../../kit/api/session.ts';
import { site } from '../../kit/api/site.ts';
import { holdsUnsaved } from '../../kit/api/unsaved.ts';
import { useCommon, useDomainWords } from '../../kit/i18n/common.ts';
import { useLanguage } from '../../kit/i18n/language.ts';
import { useProblems } from '../../kit/i18n/problems.ts';
import { Button, ButtonLink } from '../../kit/ui/button.tsx';
import { PasswordField, TextField } from '../../kit/ui/fields.tsx';
import { Form } from '../../kit/ui/form.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { PublicLayout } from '../shell/public-layout.tsx';
import { CodeField } from './code-field.tsx';
import { useMessages } from './messages.ts';
import { assertPasskey, passkeysSupported } from './passkey.ts';
import { type Attempt, useSignIn } from './use-sign-in.ts';
import './sign-in.css';

function ForNewcomers() {
  const words = useDomainWords();
  const language = useLanguage();
  const screen = Object.values(useRouter().routesByPath).find(({ options }) =>
    options.staticData?.invitation?.listedIf(),
  );
  if (!screen) return <p className="small muted">{words.noAccount}</p>;
  return (
    <ButtonLink to={screen.fullPath} size="large">
      {screen.options.staticData?.invitation?.[language]}
    </ButtonLink>
  );
}

interface SignInPageProps {
  ended?: Session;
  start?: Attempt;
  /** What to say if `start` is refused as wrong. */
  startRefused?: string;
}

export function SignInPage({ ended, start, startRefused }: SignInPageProps) {
  const t = useMessages();
  const common = useCommon();
  const { step, submit, restart } = useSignIn(start);
  const { explain } = useProblems();

  const passkeyButton = (role?: Role) =>
    passkeysSupported && (
      <Button icon={Fingerprint} onPress={async () => submit({ passkey: await assertPasskey(), role })}>
        {t.withPasskey}
      </Button>
    );
  const backButton = (
    <Button variant="quiet" onPress={restart}>
      {common.back}
    </Button>
  );

  if (step.name === 'starting') return <PublicLayout key="starting" title={t.signingIn} />;

  if (step.name === 'role') {
    return (
      <PublicLayout key="role" title={t.roleTitle} lead={t.roleLead}>
        <div className="form-actions">
          {step.roles.map((role) => (
            <Button key={role} icon={icons.roles[role]} onPress={() => submit({ ...step.attempt, role })}>
              {common.roles[role]}
            </Button>
          ))}
          {backButton}
        </div>
      </PublicLayout>
    );
  }

  if (step.name === 'code') {
    return (
      <PublicLayout key="code" title={t.codeTitle} lead={step.hasApp ? t.codeLead : t.passkeyLead}>
        {step.hasPasskey && <div className="form-actions">{passkeyButton(step.attempt.role)}</div>}
        <Form
          submit={t.signIn}
          fieldOf={{ invalid_code: 'code' }}
          onSubmit={(values) => submit({ ...step.attempt, code: values.text('code').trim() })}
          actions={backButton}
        >
          <CodeField autoFocus={step.hasApp} />
        </Form>
        <p className="small muted">{t.lostFactor}</p>
      </PublicLayout>
    );
  }

  return (
    <PublicLayout title={ended ? t.endedTitle : t.signIn} lead={ended ? t.endedLead : t.lead}>
      {step.failure !== undefined && (
        <Notice tone="danger">
          {(failedWith(step.failure, 'invalid_credentials') && startRefused) || explain(step.failure)}
        </Notice>
      )}
      <Form
        submit={t.signIn}
        onSubmit={(values) => submit({ login: values.text('login'), password: values.text('password') })}
        actions={
          <>
            {passkeyButton()}
            {/* Leaving for the provider would lose the work that waits in this tab. */}
            {site().singleSignOn && !holdsUnsaved() && (
              <Button icon={Building2} onPress={async () => (await import('./provider.ts')).goToProvider('sign_in')}>
                {t.withProvider}
              </Button>
            )}
          </>
        }
      >
        <TextField
          name="login"
          label={common.login}
          defaultValue={ended?.user.login ?? step.login}
          autoComplete="username"
          autoCapitalize="none"
          spellCheck="false"
        />
        <PasswordField name="password" label={common.password} />
      </Form>
      <div className="public-links">
        <Link to="/forgot-password">{t.forgot}</Link>
        {ended ? (
          <Button variant="quiet" onPress={() => shareSession({ status: 'signedOut' })}>
            {t.leave}
          </Button>
        ) : (
          <ForNewcomers />
        )}
      </div>
    </PublicLayout>
  );
}
