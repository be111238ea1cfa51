import { expect, test } from 'vitest';
import { structureFaults } from './faults.ts';

const faultsOf = (sources) => structureFaults(sources, /giraffe/i);
const importing = (...targets) => targets.map((target) => `import {\n  a,\n} from '${target}';`).join('\n');

test.each([
  ['src/server/platform/a.ts', importing('../security/b.ts')],
  ['src/server/security/x/a.ts', "import type { A } from '../../app.ts';"],
  ['src/server/clinic/a.ts', importing('../cli/b.ts')],
  ['src/web/kit/ui/a.tsx', "const page = () => import('../../clinic/b.tsx');"],
  ['src/web/security/a.tsx', "import '../clinic/b.css';"],
  ['src/web/domain/a.ts', importing('../kit/b.ts')],
  ['src/web/a.ts', importing('../server/app.ts')],
  ['src/contract/a.ts', importing('./clinic/b.ts')],
  ['src/contract/security/a.ts', importing('../../web/b.ts')],
])('%s may not reach up', (path, source) => {
  expect(faultsOf({ [path]: source })).toEqual([expect.stringContaining('higher layer')]);
});

test('siblings may not import each other: by types, through a third, or through a loose file', () => {
  const at = (name) => `src/server/security/${name}`;
  const circles = [
    { [at('a/1.ts')]: importing('../b/1.ts'), [at('b/2.ts')]: "import type { A } from '../a/2.ts';" },
    {
      [at('a/1.ts')]: importing('../b/1.ts'),
      [at('b/2.ts')]: importing('../c/1.ts'),
      [at('c/2.ts')]: importing('../a/2.ts'),
    },
    { [at('a/1.ts')]: importing('../loose.ts'), [at('loose.ts')]: importing('./a/2.ts') },
  ];
  for (const sources of circles) expect(faultsOf(sources)).toEqual([expect.stringContaining('import each other')]);
});

test('the core may not use a word of the domain, which may', () => {
  const paths = [
    'server/platform/a.ts',
    'server/security/x/a.ts',
    'web/kit/a.css',
    'web/a.ts',
    'contract/a.ts',
    'server/clinic/a.ts',
  ];
  const faults = faultsOf(Object.fromEntries(paths.map((path) => [`src/${path}`, '// A Giraffe'])));
  expect(faults).toEqual(paths.slice(0, -1).map((path) => `src/${path} belongs to the core, and says "Giraffe"`));
});

test('arrows that point down are fine, as is naming the type of what wires a folder', () => {
  const sources = {
    'src/server/clinic/x/a.ts': importing('../../security/a/1.ts', '../../../contract/clinic/a.ts'),
    'src/server/security/a/1.ts': "import type { Services } from '../services.ts';",
    'src/server/security/services.ts': importing('./a/1.ts'),
  };
  expect(faultsOf(sources)).toEqual([]);
});
