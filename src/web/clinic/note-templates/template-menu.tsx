import { FileText, Pencil, Plus } from 'lucide-react';
import { useState } from 'react';
import { Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import { useApi } from '../../kit/api/queries.ts';
import { Button } from '../../kit/ui/button.tsx';
import { useMessages } from './messages.ts';
import { TemplateDialog, TemplatesDialog } from './template-dialogs.tsx';

export function TemplateMenu({ typed, onPick }: { typed: string; onPick(text: string): void }) {
  const t = useMessages();
  const templates = useApi('GET /me/note-templates').data?.items ?? [];
  const [open, setOpen] = useState<'new' | 'all'>();
  const close = () => setOpen(undefined);
  return (
    <>
      <MenuTrigger>
        <Button size="small" icon={FileText}>
          {t.templates}
        </Button>
        <Popover placement="bottom start">
          <Menu className="menu" style={{ maxHeight: 'inherit', overflowY: 'auto' }}>
            {templates.map(({ id, name, text }) => (
              // The menu gives the focus back to its button first.
              <MenuItem key={id} className="menu-item" onAction={() => setTimeout(() => onPick(text))}>
                {name}
              </MenuItem>
            ))}
            <MenuItem className="menu-item" textValue={t.add} onAction={() => setOpen('new')}>
              <Plus /> {t.add}
            </MenuItem>
            {templates.length > 0 && (
              <MenuItem className="menu-item" textValue={t.manage} onAction={() => setOpen('all')}>
                <Pencil /> {t.manage}
              </MenuItem>
            )}
          </Menu>
        </Popover>
      </MenuTrigger>
      {open === 'new' && <TemplateDialog template={{ name: '', text: typed }} onClose={close} />}
      {open === 'all' && <TemplatesDialog templates={templates} onClose={close} />}
    </>
  );
}
