import type { Draft } from '../../../contract/clinic/notes.ts';
import { useFormat } from '../../kit/i18n/format.ts';
import { Button } from '../../kit/ui/button.tsx';
import { Notice } from '../../kit/ui/notice.tsx';
import { useMessages } from './messages.ts';
import './notes.css';

/** One text after the other, with the lines that both begin with given once. */
function both(theirs: string, mine: string) {
  const [theirLines, myLines] = [theirs.split('\n'), mine.split('\n')];
  const firstOwn = myLines.findIndex((line, index) => line !== theirLines[index]);
  return firstOwn < 0 || !mine ? theirs : [...theirLines, ...myLines.slice(firstOwn)].join('\n');
}

/** The draft from another computer, and the choice of the text to carry on with. */
export function RivalDraft({ rival, mine, onChoose }: { rival: Draft; mine: string; onChoose(text: string): void }) {
  const t = useMessages();
  const format = useFormat();
  return (
    <>
      <Notice tone="warning" title={t.rival}>
        {t.rivalText}
      </Notice>
      <div className="note">
        <p className="note-text" dir="auto">
          {rival.text}
        </p>
        <p className="small muted">{t.draftSaved(format.nearMoment(rival.savedAt))}</p>
      </div>
      <div className="cluster">
        <Button size="small" variant="primary" onPress={() => onChoose(both(rival.text, mine))}>
          {t.keepBoth}
        </Button>
        <Button size="small" onPress={() => onChoose(rival.text)}>
          {t.keepRival}
        </Button>
        <Button size="small" onPress={() => onChoose(mine)}>
          {t.keepMine}
        </Button>
      </div>
    </>
  );
}
