import { interleave, repeating } from '../load.ts';
import { provenSessionChecks, sessionChecks } from '../questions.ts';
import { atLeast, percent, reportRatio } from '../report.ts';

export async function proofs(lab, database) {
  const clinic = await lab.clinic(database);
  const provenChecks = await provenSessionChecks(clinic);
  const { bound, unbound } = await interleave(
    {
      bound: (seconds) => repeating(clinic, provenChecks())(seconds),
      unbound: repeating(clinic, await sessionChecks(clinic)),
    },
    // The difference is smaller than the machine's moods, so the turns are short and many.
    { rounds: 61, seconds: 0.5 },
  );
  reportRatio(`Session check with a proof against one without, ${database}`, atLeast(0.9, percent), bound, unbound);
}
