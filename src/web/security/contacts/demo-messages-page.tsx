import { Mail, MessageSquare } from 'lucide-react';
import { useApi } from '../../kit/api/queries.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Empty, IconTile } from '../../kit/ui/notice.tsx';
import { Card } from '../../kit/ui/page.tsx';
import { dotted, Row, Rows } from '../../kit/ui/rows.tsx';
import { withPublicData } from '../shell/public-data.tsx';
import { PublicLayout } from '../shell/public-layout.tsx';
import { useMessages } from './messages.ts';
import './contacts.css';

/** Only this site's own addresses become links. */
const linked = (text: string) =>
  text.split(/(https:\/\/\S+#\S+)/).map((part) =>
    part.startsWith(`${location.origin}/`) ? (
      <a key={part} href={part}>
        {part}
      </a>
    ) : (
      part
    ),
  );

export default withPublicData(function DemoMessagesPage() {
  const t = useMessages();
  const format = useFormat();
  const query = useApi('GET /public/demo-messages', {}, { pollSeconds: 3 });
  return (
    <PublicLayout title={t.demoTitle} lead={t.demoLead} wide>
      <Card>
        <Loaded query={{ ...query, data: query.data?.items }} empty={<Empty icon={Mail} title={t.noMessages} />}>
          {(messages) => (
            <Rows>
              {messages.map(({ id, at, channel, to, subject, text }) => (
                <Row
                  key={id}
                  media={<IconTile icon={channel === 'sms' ? MessageSquare : Mail} />}
                  title={dotted(subject ?? 'SMS', to, format.nearMoment(at))}
                  detail={<p className="message-text">{linked(text.trim())}</p>}
                />
              ))}
            </Rows>
          )}
        </Loaded>
      </Card>
    </PublicLayout>
  );
});
