import { ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';

/** Renders its content only while open, so that nothing is fetched for a reader who never looks. */
export function Disclosure({ summary, children }: { summary: ReactNode; children: ReactNode }) {
  const [open, setOpen] = useState(false);
  return (
    <details className="disclosure" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        <ChevronRight />
        {summary}
      </summary>
      {open && <div className="disclosure-content">{children}</div>}
    </details>
  );
}
