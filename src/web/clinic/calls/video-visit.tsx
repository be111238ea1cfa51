import { lazy, Suspense } from 'react';
import type { Visit } from '../../../contract/clinic/visits.ts';

const CallCard = lazy(() => import('./call-card.tsx'));

/** The call's code loads only for a visit that has one. */
export const VideoVisit = ({ visit }: { visit: Visit }) =>
  visit.mode === 'video' && (
    <Suspense>
      <CallCard visit={visit} />
    </Suspense>
  );
