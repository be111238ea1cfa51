import { Fingerprint, KeyRound, LifeBuoy, Smartphone } from 'lucide-react';
import { useState } from 'react';
import { api } from '../../kit/api/client.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { ConfirmButton, Dialog } from '../../kit/ui/dialog.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Badge, IconTile } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { dotted, Row, Rows } from '../../kit/ui/rows.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useDiscardGuard } from '../../kit/ui/unsaved-forms.ts';
import { passkeysSupported } from '../sign-in/passkey.ts';
import { AddAppButton, AddPasskeyButton } from './add-factor.tsx';
import { useMessages } from './messages.ts';
import { RecoveryCodes } from './recovery-codes.tsx';

export function FactorsCard() {
  const t = useMessages();
  const common = useCommon();
  const format = useFormat();
  const factors = useApi('GET /me/factors');
  const [codes, setCodes] = useState<string[]>([]);
  const shownOnce = useDiscardGuard<HTMLParagraphElement>(codes.length > 0, t.closeCodes);

  function changed(recoveryCodes: string[] = []) {
    setCodes(recoveryCodes);
    notify(common.saved);
  }

  const removeButton = (name: string, remove: () => Promise<undefined>) => (
    <ConfirmButton size="small" question={t.removeQuestion(name)} onConfirm={() => remove().then(changed)}>
      {common.remove}
    </ConfirmButton>
  );
  const renewCodes = async () => changed((await api('POST /me/recovery-codes')).recoveryCodes);

  return (
    <Card title={t.title} lead={factors.data?.required ? t.requiredLead : t.lead}>
      <Loaded query={factors}>
        {({ totp, passkeys, recoveryCodesLeft }) => (
          <Rows>
            <Row
              media={<IconTile icon={Smartphone} />}
              title={t.app}
              badges={totp && <Badge tone="success">{t.on}</Badge>}
              detail={t.appLead}
            >
              {totp ? removeButton(t.app, () => api('DELETE /me/totp')) : <AddAppButton onAdded={changed} />}
            </Row>
            <Row media={<IconTile icon={Fingerprint} />} title={t.passkey} detail={t.passkeyLead}>
              {passkeysSupported && <AddPasskeyButton onAdded={changed} />}
            </Row>
            {passkeys.map(({ id, name, addedAt, lastUsedAt }) => (
              <Row
                key={id}
                media={<IconTile icon={KeyRound} tone="neutral" />}
                title={name}
                detail={dotted(t.added(format.moment(addedAt)), lastUsedAt && t.used(format.moment(lastUsedAt)))}
              >
                {removeButton(name, () => api('DELETE /me/passkeys/:id', { params: { id } }))}
              </Row>
            ))}
            {(totp || passkeys.length > 0) && (
              <Row
                media={<IconTile icon={LifeBuoy} tone={recoveryCodesLeft < 3 ? 'warning' : 'accent'} />}
                title={t.recoveryCodes}
                detail={t.codesLeft(recoveryCodesLeft)}
              >
                <ConfirmButton size="small" question={t.renewQuestion} onConfirm={renewCodes}>
                  {t.renewQuestion.confirm}
                </ConfirmButton>
              </Row>
            )}
          </Rows>
        )}
      </Loaded>
      {codes.length > 0 && (
        <Dialog title={t.keepCodes} onClose={() => setCodes([])}>
          <p ref={shownOnce} className="muted">
            {t.keepCodesLead}
          </p>
          <RecoveryCodes codes={codes} onDone={() => setCodes([])} />
        </Dialog>
      )}
    </Card>
  );
}
