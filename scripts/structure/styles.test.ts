import { expect, test } from 'vitest';
import { styleFaults } from './styles.ts';

const faultsWith = (file, source) =>
  styleFaults({
    'src/web/kit/ui/page.css': '.card { h2 { margin: 0; } }',
    'src/web/clinic/a/a.css': '.ticket { margin: 0; }',
    [`src/web/clinic/${file}`]: source,
  });

test.each(['h2 {}', '.card {}', '.own, h2 {}', '@media print { .card h2 {} }', 'p:not(.own) {}'])(
  'a feature may not style the whole page with %s',
  (css) => expect(faultsWith('b/b.css', css)).toEqual([expect.stringContaining('everywhere')]),
);

test.each([
  ['b/b.css', '.ticket {}'],
  ['b/b.css', '.own { > .ticket {} }'],
  ['b/b.tsx', '<p className="card ticket" />'],
  ['b/b.tsx', "<p className={wide ? 'ticket' : 'card'} />"],
])('%s may not use the class of another feature in %s', (file, source) => {
  expect(faultsWith(file, source)).toEqual([expect.stringContaining('"ticket"')]);
});

test.each([
  ['b/b.css', '/* Not .ticket */ .own :is(h2, .card) { margin: 0.5rem; @media print { p {} } }'],
  ['b/b.css', '@keyframes fade { from { opacity: 0; } }'],
  ['b/b.tsx', '<p className="card" />'],
  ['a/a.tsx', '<p className="ticket" />'],
])('%s may hold %s', (file, source) => expect(faultsWith(file, source)).toEqual([]));
