import { Ban, BrickWall, Check, Plus } from 'lucide-react';
import { useState } from 'react';
import type { FirewallRule } from '../../../contract/security/firewall.ts';
import { api } from '../../kit/api/client.ts';
import { useApi } from '../../kit/api/queries.ts';
import { useCommon } from '../../kit/i18n/common.ts';
import { ConfirmButton, Dialog, DialogButton } from '../../kit/ui/dialog.tsx';
import { Choice, ChoiceGroup, TextField } from '../../kit/ui/fields.tsx';
import { Form, type FormValues } from '../../kit/ui/form.tsx';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Badge, Empty, IconTile, Notice } from '../../kit/ui/notice.tsx';
import { Card, Page } from '../../kit/ui/page.tsx';
import { asRole, RoleField } from '../../kit/ui/role-field.tsx';
import { dotted, Row, Rows } from '../../kit/ui/rows.tsx';
import { notify } from '../../kit/ui/toast.tsx';
import { useMessages } from './messages.ts';

function AddRuleDialog({ onClose }: { onClose(): void }) {
  const t = useMessages();
  const [kind, setKind] = useState<FirewallRule['kind']>('deny');

  async function add({ text, optional }: FormValues) {
    await api('POST /firewall/rules', {
      body: { kind, range: text('range'), role: asRole(text('role')), note: optional('note') },
    });
    notify(t.added);
    onClose();
  }

  return (
    <Dialog title={t.add} onClose={onClose}>
      <Form submit={t.add} onSubmit={add} fieldOf={{ would_lock_out: 'range' }}>
        <ChoiceGroup name="kind" label={t.kind}>
          {(['deny', 'allow'] as const).map((value) => (
            <Choice key={value} type="radio" name="kind" checked={kind === value} onChange={() => setKind(value)}>
              {t.kinds[value]}
            </Choice>
          ))}
        </ChoiceGroup>
        {kind === 'allow' && <Notice tone="warning">{t.allowWarning}</Notice>}
        <TextField name="range" label={t.range} hint={t.rangeHint} />
        <div className="field-row">
          <RoleField name="role" label={t.appliesTo} anyLabel={t.everyone} />
          <TextField name="note" label={t.note} optional />
        </div>
      </Form>
    </Dialog>
  );
}

function RuleRow({ rule: { id, kind, range, role, note, source } }: { rule: FirewallRule }) {
  const t = useMessages();
  const common = useCommon();
  const tone = kind === 'deny' ? 'danger' : 'success';

  async function remove() {
    await api('DELETE /firewall/rules/:id', { params: { id } });
    notify(t.removed);
  }

  return (
    <Row
      media={<IconTile icon={kind === 'deny' ? Ban : Check} tone={tone} />}
      title={<code>{range}</code>}
      badges={<Badge tone={tone}>{t.kinds[kind]}</Badge>}
      detail={dotted(role ? common.roles[role] : t.everyone, note, source === 'settings' && t.fromSettings)}
    >
      {source === 'screen' && (
        <ConfirmButton size="small" question={t.removeQuestion(range)} onConfirm={remove}>
          {common.remove}
        </ConfirmButton>
      )}
    </Row>
  );
}

export default function FirewallPage() {
  const t = useMessages();
  const rules = useApi('GET /firewall/rules');
  const addButton = (
    <DialogButton variant="primary" icon={Plus} dialog={(close) => <AddRuleDialog onClose={close} />}>
      {t.add}
    </DialogButton>
  );
  return (
    <Page title={t.firewall} lead={t.lead} narrow>
      <Card title={t.rules} lead={rules.data && t.yourIp(rules.data.yourAddress)} actions={addButton}>
        <Loaded query={rules}>
          {({ items }) =>
            items.length === 0 ? (
              <Empty icon={BrickWall} title={t.noRules}>
                {t.noRulesText}
              </Empty>
            ) : (
              <Rows>
                {items.map((rule) => (
                  <RuleRow key={rule.id} rule={rule} />
                ))}
              </Rows>
            )
          }
        </Loaded>
      </Card>
    </Page>
  );
}
