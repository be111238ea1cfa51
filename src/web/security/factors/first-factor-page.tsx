import { Fingerprint, Smartphone } from 'lucide-react';
import { useState } from 'react';
import { resumeSession } from '../../kit/api/sign-in.ts';
import { IconTile } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { Row, Rows } from '../../kit/ui/rows.tsx';
import { PublicLayout } from '../shell/public-layout.tsx';
import { SignOutButton } from '../shell/sign-out-button.tsx';
import { passkeysSupported } from '../sign-in/passkey.ts';
import { AddAppButton, AddPasskeyButton } from './add-factor.tsx';
import { useMessages } from './messages.ts';
import { RecoveryCodes } from './recovery-codes.tsx';

export default function FirstFactorPage({ onDone }: { onDone(): void }) {
  const t = useMessages();
  const [codes, setCodes] = useState<string[]>([]);
  const finish = () => resumeSession().then(onDone);
  const added = async (recoveryCodes: string[]) => (recoveryCodes.length > 0 ? setCodes(recoveryCodes) : finish());

  if (codes.length > 0) {
    return (
      <PublicLayout title={t.keepCodes} lead={t.keepCodesLead} corner={<SignOutButton />}>
        <RecoveryCodes codes={codes} onDone={finish} />
      </PublicLayout>
    );
  }

  return (
    <PublicLayout title={t.firstTitle} lead={t.firstLead} corner={<SignOutButton />}>
      <div className="factor-choice">
        <Card>
          <Rows>
            {passkeysSupported && (
              <Row media={<IconTile icon={Fingerprint} />} title={t.passkey} detail={t.passkeyLead}>
                <AddPasskeyButton onAdded={added} />
              </Row>
            )}
            <Row media={<IconTile icon={Smartphone} />} title={t.app} detail={t.appLead}>
              <AddAppButton onAdded={added} />
            </Row>
          </Rows>
        </Card>
      </div>
    </PublicLayout>
  );
}
