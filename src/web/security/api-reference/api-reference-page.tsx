import { useQuery } from '@tanstack/react-query';
import { SearchX } from 'lucide-react';
import { useState } from 'react';
import { queryClient } from '../../kit/api/queries.ts';
import { Loaded } from '../../kit/ui/loaded.tsx';
import { Empty } from '../../kit/ui/notice.tsx';
import { Card, Page } from '../../kit/ui/page.tsx';
import { SearchField } from '../../kit/ui/search-field.tsx';
import { Brand } from '../shell/brand.tsx';
import { LanguageSwitch } from '../shell/public-layout.tsx';
import { useMessages } from './messages.ts';
import { loadReference, type Reference } from './openapi.ts';
import { OperationView } from './operation-view.tsx';
import { NamedSchemas } from './schema-view.tsx';
import './api-reference.css';

function Operations({ reference, filter }: { reference: Reference; filter: string }) {
  const t = useMessages();
  const shown = reference.operations.filter(({ method, path, summary }) =>
    `${method} ${path} ${summary}`.toLowerCase().includes(filter.trim().toLowerCase()),
  );
  if (shown.length === 0) return <Empty icon={SearchX} title={t.nothingFound} />;
  return (
    <NamedSchemas value={reference.schemas}>
      {[...new Set(shown.map(({ tag }) => tag))].map((tag) => (
        <Card key={tag} title={tag}>
          <div>
            {shown
              .filter((operation) => operation.tag === tag)
              .map((operation) => (
                <OperationView key={operation.method + operation.path} operation={operation} />
              ))}
          </div>
        </Card>
      ))}
    </NamedSchemas>
  );
}

export default function ApiReferencePage() {
  const t = useMessages();
  const [filter, setFilter] = useState('');
  const query = useQuery({ queryKey: ['api-reference'], queryFn: loadReference }, queryClient);
  return (
    <div className="api-reference">
      <header>
        <Brand />
        <LanguageSwitch />
      </header>
      <main>
        <Page title={t.title} actions={<a href="/api/openapi.json">openapi.json</a>}>
          <SearchField label={t.filter} onChange={setFilter} />
          <Loaded query={query}>{(reference) => <Operations reference={reference} filter={filter} />}</Loaded>
        </Page>
      </main>
    </div>
  );
}
