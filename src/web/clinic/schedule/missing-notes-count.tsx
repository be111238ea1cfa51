import { useApi } from '../../kit/api/queries.ts';
import { MenuCount } from '../../kit/ui/menu-count.tsx';
import { useMessages } from './messages.ts';

export default function MissingNotesCount() {
  const { data } = useApi('GET /me/missing-notes/count', { background: true }, { pollSeconds: 300 });
  return <MenuCount count={data?.count} label={useMessages().lackNote} />;
}
