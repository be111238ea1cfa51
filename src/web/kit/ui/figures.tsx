import { useFormat } from '../i18n/format.ts';

/** A few counts, by their labels. */
export function Figures({ counts }: { counts: Record<string, number> }) {
  const format = useFormat();
  return (
    <dl className="figures">
      {Object.entries(counts).map(([label, count]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{format.number(count)}</dd>
        </div>
      ))}
    </dl>
  );
}
