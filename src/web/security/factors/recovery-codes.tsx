import { Download, Printer } from 'lucide-react';
import { saveFile } from '../../kit/api/download.ts';
import { site } from '../../kit/api/site.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { Button } from '../../kit/ui/button.tsx';
import { useMessages } from './messages.ts';
import './factors.css';

export function RecoveryCodes({ codes, onDone }: { codes: string[]; onDone(): unknown }) {
  const t = useMessages();
  const common = useCommon();
  const asFile = () => new Blob([[`${site().name}: ${t.recoveryCodes}`, '', ...codes, ''].join('\n')]);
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
