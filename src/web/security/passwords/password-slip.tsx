import { Printer } from 'lucide-react';
import { fullName } from '../../../contract/text.ts';
import type { ResponseOf } from '../../kit/api/http.ts';
import { site } from '../../kit/api/site.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Dialog } from '../../kit/ui/dialog.tsx';
import { QrCode } from '../../kit/ui/qr-code.tsx';
import { Facts } from '../../kit/ui/rows.tsx';
import { useDiscardGuard } from '../../kit/ui/unsaved-forms.ts';
import { useMessages } from './messages.ts';
import './passwords.css';

export type Slip = ResponseOf<'POST /users'>;

/** The gaps are drawn, so that a copy holds none. */
const inFours = (password: string) =>
  [...password.matchAll(/.{1,4}/g)].map((group) => <span key={group.index}>{group[0]}</span>);

const welcomeUrl = ({ user: { login }, initialPassword: password }: Slip) =>
  `${location.origin}/welcome#${new URLSearchParams({ login, password })}`;

export function PasswordSlip({ slip, onClose }: { slip: Slip; onClose(): void }) {
  const t = useMessages();
  const common = useCommon();
  const format = useFormat();
  const ref = useDiscardGuard<HTMLDivElement>(true, t.closeSlip);
  return (
    <Dialog title={t.slipTitle} onClose={onClose}>
      <p className="muted no-print">{t.slipLead}</p>
      <div ref={ref} className="slip">
        <strong>
          {fullName(slip.user)} · {site().name}
        </strong>
        <Facts
          facts={{
            [t.website]: location.origin,
            [common.login]: <code>{slip.user.login}</code>,
            [t.initialPassword]: (
              <>
                <code>{inFours(slip.initialPassword)}</code> <span className="small muted">{t.howToType}</span>
              </>
            ),
          }}
        />
        <div className="slip-code">
          <QrCode text={welcomeUrl(slip)} label={t.qrCode} />
          <p>{t.scan}</p>
        </div>
        <p className="small muted">{t.slipExpiry(format.moment(slip.initialPasswordExpiresAt))}</p>
      </div>
      <div className="form-actions">
        <Button variant="primary" icon={Printer} onPress={() => print()}>
          {common.print}
        </Button>
        <Button onPress={onClose}>{common.done}</Button>
      </div>
    </Dialog>
  );
}
