import { useEffect } from 'react';
import { api, identityCheck } from '../../kit/api/client.ts';
import { useSession } from '../../kit/api/session.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { Dialog } from '../../kit/ui/dialog.tsx';
import { PasswordField } from '../../kit/ui/fields.tsx';
import { Form, type FormValues } from '../../kit/ui/form.tsx';
import { CodeField } from '../sign-in/code-field.tsx';
import { assertPasskey } from '../sign-in/passkey.ts';
import { useMessages } from './messages.ts';
import { PasskeyButton } from './passkey-button.tsx';

/** Opens whenever the server wants a recent sign-in. The request that it refused is then repeated. */
export function ConfirmIdentity() {
  const t = useMessages();
  const common = useCommon();
  const { user } = useSession();
  const check = identityCheck.useValue();
  useEffect(() => () => identityCheck.get()?.finish(false), []);
  if (!check) return null;

  async function withPassword(values: FormValues) {
    const body = { password: values.text('password'), code: values.optional('code') };
    await api('POST /session/confirm', { body, quiet: true });
    check?.finish(true);
  }

  async function withPasskey() {
    await api('POST /session/confirm', { body: { passkey: await assertPasskey() }, quiet: true });
    check?.finish(true);
  }

  return (
    <Dialog title={t.confirmTitle} onClose={() => check.finish(false)}>
      <p className="muted">{t.confirmText}</p>
      <Form
        unsaved={false}
        submit={t.confirm}
        onSubmit={withPassword}
        fieldOf={{ wrong_password: 'password', ...(user.hasSecondFactor && { invalid_code: 'code' }) }}
        actions={<PasskeyButton onPress={withPasskey} />}
      >
        <PasswordField name="password" label={common.password} autoFocus />
        {user.hasSecondFactor && <CodeField />}
      </Form>
    </Dialog>
  );
}
