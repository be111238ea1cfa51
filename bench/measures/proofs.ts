import { interleave, renewing } from '../load.ts';
import { sessionChecks } from '../questions.ts';
import { atLeast, percent, reportRatio } from '../report.ts';

export async function proofs(lab, database) {
  const clinic = await lab.clinic(database);
  const { bound, unbound } = await interleave(
    {
      bound: renewing(clinic, await sessionChecks(clinic)),
      unbound: renewing(clinic, await sessionChecks(clinic, { bound: false })),
    },
    // The difference is smaller than the machine's moods, so the turns are short and many.
    { rounds: 61, seconds: 0.5 },
  );
  reportRatio(`Session check with a proof against one without, ${database}`, atLeast(0.9, percent), bound, unbound);
}
