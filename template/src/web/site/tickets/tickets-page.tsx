import { MessageSquare, Plus } from 'lucide-react';
import type { Ticket } from '../../../contract/site/tickets.ts';
import { fullName } from '../../../contract/text.ts';
import { api } from '../../kit/api/client.ts';
import { usePages } from '../../kit/api/queries.ts';
import { useSession } from '../../kit/api/session.ts';
import { dayOf } from '../../kit/i18n/days.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Dialog, DialogButton } from '../../kit/ui/dialog.tsx';
import { TextField } from '../../kit/ui/fields.tsx';
import { Form, type FormValues } from '../../kit/ui/form.tsx';
import { LoadedPages } from '../../kit/ui/loaded.tsx';
import { Badge, Empty } from '../../kit/ui/notice.tsx';
import { Card, Page } from '../../kit/ui/page.tsx';
import { Avatar, dotted, Row, Rows } from '../../kit/ui/rows.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';
import './tickets.css';

function NewTicketDialog({ onClose }: { onClose(): void }) {
  const t = useMessages();

  async function send({ text }: FormValues) {
    await api('POST /tickets', { body: { text: text('text') } });
    notify(t.sent);
    onClose();
  }

  return (
    <Dialog title={t.add} onClose={onClose}>
      <Form submit={t.send} onSubmit={send}>
        <TextField name="text" label={t.text} rows={4} autoFocus />
      </Form>
    </Dialog>
  );
}

function TicketRow({ ticket: { id, author, text, openedAt, closed, actions } }: { ticket: Ticket }) {
  const t = useMessages();
  const format = useFormat();
  return (
    <Row
      media={<Avatar person={author} />}
      title={<span className="ticket-text">{text}</span>}
      badges={closed && <Badge tone="success">{t.closed}</Badge>}
      detail={dotted(fullName(author), format.fullDay(dayOf(openedAt)))}
    >
      {actions.includes('close') && (
        <Button size="small" onPress={() => api('POST /tickets/:id/close', { params: { id } })}>
          {t.close}
        </Button>
      )}
    </Row>
  );
}

export default function TicketsPage() {
  const t = useMessages();
  const tickets = usePages('GET /tickets');
  const addButton = useSession().role === 'member' && (
    <DialogButton variant="primary" icon={Plus} dialog={(close) => <NewTicketDialog onClose={close} />}>
      {t.add}
    </DialogButton>
  );
  return (
    <Page title={t.title} lead={t.lead} actions={addButton} narrow>
      <Card>
        <LoadedPages query={tickets} empty={<Empty icon={MessageSquare} title={t.none} />}>
          {(items) => (
            <Rows>
              {items.map((ticket) => (
                <TicketRow key={ticket.id} ticket={ticket} />
              ))}
            </Rows>
          )}
        </LoadedPages>
      </Card>
    </Page>
  );
}
