import { FileText } from 'lucide-react';
import { download } from '../../kit/api/download.ts';
import { today } from '../../kit/i18n/days.ts';
import { useLanguage } from '../../kit/i18n/language.ts';
import { Button } from '../../kit/ui/button.tsx';
import { useMessages } from './messages.ts';

export function PdfButton({ patientId, visitId }: { patientId: string; visitId?: string }) {
  const t = useMessages();
  const query = { visitId, language: useLanguage() };
  const save = () =>
    download(`record-${today()}.pdf`, 'GET /users/:id/record.pdf', { params: { id: patientId }, query });
  return (
    <Button size={visitId ? 'small' : undefined} icon={visitId ? FileText : undefined} onPress={save}>
      {t.downloadPdf}
    </Button>
  );
}
