import { Download, Printer } from 'lucide-react';
import { clinic } from '../api/clinic.ts';
import { saveFile } from '../api/download.ts';
import { useCommon } from '../i18n/common.ts';
import { Button } from '../ui/button.tsx';
import { useMessages } from './messages.ts';
import './factors.css';

export function RecoveryCodes({ codes, onDone }: { codes: string[]; onDone(): unknown }) {
  const t = useMessages();
  const common = useCommon();
  const asFile = () => new Blob([[`${clinic().name}: ${t.recoveryCodes}`, '', ...codes, ''].join('\n')]);
  return (
    <>
      <ul className="recovery-codes" aria-label={t.recoveryCodes}>
        {codes.map((code) => (
          <li key={code}>
            <code>{code}</code>
          </li>
        ))}
      </ul>
      <div className="cluster no-print">
        <Button size="small" icon={Download} onPress={() => saveFile('recovery-codes.txt', asFile())}>
          {t.download}
        </Button>
        <Button size="small" icon={Printer} onPress={() => print()}>
          {common.print}
        </Button>
      </div>
      <div className="form-actions">
        <Button variant="primary" onPress={onDone}>
          {t.codesKept}
        </Button>
      </div>
    </>
  );
}
