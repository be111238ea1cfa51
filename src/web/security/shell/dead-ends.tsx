import { ServerCrash } from 'lucide-react';
import { useProblems } from '../../kit/i18n/problems.ts';
import { Button, ButtonLink } from '../../kit/ui/button.tsx';
import { Empty } from '../../kit/ui/notice.tsx';
import { useMessages } from './messages.ts';
import { PublicLayout } from './public-layout.tsx';

export function NotFoundPage() {
  const t = useMessages();
  return (
    <PublicLayout title={t.notFound} lead={t.notFoundText}>
      <ButtonLink to="/" variant="primary" size="large">
        {t.toStart}
      </ButtonLink>
    </PublicLayout>
  );
}

/** Needs neither the site's details nor the router, since either may be what failed. */
export function CrashPage({ error }: { error: unknown }) {
  const t = useMessages();
  const { explain } = useProblems();
  return (
    <div role="alert">
      <Empty
        icon={ServerCrash}
        title={t.crashed}
        action={<Button onPress={() => location.reload()}>{t.reload}</Button>}
      >
        {explain(error)}
      </Empty>
    </div>
  );
}
