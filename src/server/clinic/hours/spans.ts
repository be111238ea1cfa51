export interface Span {
  startsAt: number;
  endsAt: number;
}

export const overlap = (a: Span, b: Span) => a.startsAt < b.endsAt && b.startsAt < a.endsAt;

export const covers = (outer: Span, inner: Span) => outer.startsAt <= inner.startsAt && inner.endsAt <= outer.endsAt;

export const byStart = (a: Span, b: Span) => a.startsAt - b.startsAt;

export const fromThenOn = (startsAt: number): Span => ({ startsAt, endsAt: 8e15 });

/** The shortest span that covers them all. */
export const hullOf = (spans: Span[]): Span => ({
  startsAt: spans.reduce((first, { startsAt }) => Math.min(first, startsAt), Infinity),
  endsAt: spans.reduce((last, { endsAt }) => Math.max(last, endsAt), 0),
});

/** Returns a function that finds those of the spans that overlap another, by start, without walking through them all. */
export function indexSpans<Item extends Span>(spans: Item[]) {
  const sorted = spans.toSorted(byStart);
  const longest = sorted.reduce((length, span) => Math.max(length, span.endsAt - span.startsAt), 0);
  function countBefore(time: number) {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((sorted[middle]?.startsAt ?? time) < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }
  return (span: Span) =>
    sorted.slice(countBefore(span.startsAt - longest), countBefore(span.endsAt)).filter((item) => overlap(item, span));
}
