import { Plus } from 'lucide-react';
import { useState } from 'react';
import { api } from '../../kit/api/client.ts';
import type { ResponseOf } from '../../kit/api/http.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Dialog, DialogButton } from '../../kit/ui/dialog.tsx';
import { TextField } from '../../kit/ui/fields.tsx';
import { Form, type FormValues } from '../../kit/ui/form.tsx';
import { QrCode } from '../../kit/ui/qr-code.tsx';
import { createPasskey } from '../sign-in/passkey.ts';
import { useMessages } from './messages.ts';
import './factors.css';

interface AddFactorProps {
  /** Recovery codes come with an account's first factor only. */
  onAdded(recoveryCodes: string[]): unknown;
}

export function AddAppButton({ onAdded }: AddFactorProps) {
  const t = useMessages();
  const [offer, setOffer] = useState<ResponseOf<'POST /me/totp'>>();

  async function confirm(values: FormValues) {
    const code = values.text('code').replaceAll(' ', '');
    const { recoveryCodes } = await api('POST /me/totp/confirm', { body: { code } });
    setOffer(undefined);
    await onAdded(recoveryCodes);
  }

  return (
    <>
      <Button size="small" icon={Plus} onPress={() => api('POST /me/totp', { quiet: true }).then(setOffer)}>
        {t.addApp}
      </Button>
      {offer && (
        <Dialog title={t.app} onClose={() => setOffer(undefined)}>
          <p className="muted">{t.scan}</p>
          <div className="app-secret">
            <QrCode text={offer.uri} label={t.qrCode} />
            <div>
              <p className="small muted">{t.orType}</p>
              <code>{offer.secret.replace(/.{4}(?=.)/g, '$& ')}</code>
              <a href={offer.uri}>{t.openInApp}</a>
            </div>
          </div>
          <Form unsaved={false} submit={t.turnOn} onSubmit={confirm} fieldOf={{ factor_rejected: 'code' }}>
            <TextField name="code" label={t.codeFromApp} inputMode="numeric" autoComplete="one-time-code" />
          </Form>
        </Dialog>
      )}
    </>
  );
}

export function AddPasskeyButton({ onAdded }: AddFactorProps) {
  const t = useMessages();

  async function add(name: string, close: () => void) {
    const { recoveryCodes } = await api('POST /me/passkeys', { body: { name, passkey: await createPasskey() } });
    close();
    await onAdded(recoveryCodes);
  }

  return (
    <DialogButton
      size="small"
      icon={Plus}
      dialog={(close) => (
        <Dialog title={t.addPasskey} onClose={close}>
          <Form unsaved={false} submit={t.createPasskey} onSubmit={(values) => add(values.text('name'), close)}>
            <TextField
              name="name"
              label={t.passkeyName}
              hint={t.passkeyNameHint}
              defaultValue={t.myDevice}
              maxLength={60}
              autoFocus
            />
          </Form>
        </Dialog>
      )}
    >
      {t.addPasskey}
    </DialogButton>
  );
}
