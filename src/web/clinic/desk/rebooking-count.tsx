import { useApi } from '../../kit/api/queries.ts';
import { MenuCount } from '../../kit/ui/menu-count.tsx';
import { useMessages } from './messages.ts';

export const useRebookingCount = () => useApi('GET /rebookings/count', { background: true }, { pollSeconds: 60 });

export default function RebookingCount() {
  return <MenuCount count={useRebookingCount().data?.count} label={useMessages().toRebook} />;
}
