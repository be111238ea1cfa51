import type { Draft } from '../../../contract/clinic/notes.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { both, type Entry, entryOf } from './entry.ts';
import { useMessages } from './messages.ts';
import { EntryText } from './note-text.tsx';
import './notes.css';

/** The draft from another computer, and the choice of the text to carry on with. */
export function RivalDraft({ rival, mine, onChoose }: { rival: Draft; mine: Entry; onChoose(entry: Entry): void }) {
  const t = useMessages();
  const format = useFormat();
  return (
    <>
      <Notice tone="warning" title={t.rival}>
        {t.rivalText}
      </Notice>
      <div className="note">
        <EntryText entry={rival} />
        <p className="small muted">{t.draftSaved(format.nearMoment(rival.savedAt))}</p>
      </div>
      <div className="cluster">
        <Button size="small" variant="primary" onPress={() => onChoose(both(entryOf(rival), mine))}>
          {t.keepBoth}
        </Button>
        <Button size="small" onPress={() => onChoose(entryOf(rival))}>
          {t.keepRival}
        </Button>
        <Button size="small" onPress={() => onChoose(mine)}>
          {t.keepMine}
        </Button>
      </div>
    </>
  );
}
