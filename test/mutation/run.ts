// Removes each access rule, visibility filter and session check in turn, and expects a test to fail.
// `npm run test:mutation -- clinic/visits gate.ts:21` tries only the mutants whose place has one of the given texts.

import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createVitest } from 'vitest/node';
import { mutantsOf } from './operators.ts';
import { harmless, targets } from './targets.ts';

const checkout = fileURLToPath(new URL('../..', import.meta.url));
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'clinic-mutants-')));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
for (const path of ['src', 'test/api', 'test/support', 'test/mutation', 'docs', 'package.json', 'vitest.config.ts']) {
  cpSync(join(checkout, path), join(scratch, path), { recursive: true });
}
symlinkSync(join(checkout, 'node_modules'), join(scratch, 'node_modules'), 'junction');
// A mutant can break a clinic before its clean-up is registered.
process.env.TMPDIR = join(scratch, 'tmp');
mkdirSync(process.env.TMPDIR);

const anyRole = `import { signedIn as anyRole } from '${scratch}/src/server/security/rules/common-rules.ts';`;
const wanted = process.argv.slice(2);
const mutants = targets
  .flatMap((target, targetIndex) => {
    const original = join(scratch, 'src/server', target.file);
    return mutantsOf(readFileSync(original, 'utf8'), target).map(({ line, removed, source }, index) => {
      const file = original.replace(/\.ts$/, `.mutant-${targetIndex}-${index}.ts`);
      writeFileSync(file, source.includes('anyRole') ? anyRole + source : source);
      const excuse = Object.entries(harmless).find(([code]) => source.includes(code))?.[1];
      return { place: `${target.file}:${line}`, removed, files: [original, file], excuse, suites: [...target.suites] };
    });
  })
  .filter(({ place }) => wanted.length === 0 || wanted.some((text) => `${place} `.includes(text)));

const options = { root: scratch, watch: false, isolate: false, maxWorkers: 1, cache: false, reporters: [{}] };
const vitest = await createVitest('test', options);
await vitest.standalone();
let trials = 0;

/** For each pair of files, what failed first: a test, or the set-up of its clinic. */
async function failuresIn(suite, pairs) {
  const [name, pattern = ''] = suite.split(/: (.*)/);
  const paths = pairs.map((files) => {
    const path = join(scratch, `test/api/trial-${trials++}.test.ts`);
    const args = JSON.stringify([join(scratch, `test/api/${name}.test.ts`), ...files]);
    writeFileSync(path, `import { trial } from '../mutation/trial.ts'; await trial(...${args});`);
    return path;
  });
  vitest.setGlobalTestNamePattern(new RegExp(pattern));
  const { testModules } = await vitest.runTestSpecifications(
    paths.map((path) => vitest.getRootProject().createSpecification(path)),
  );
  return paths.map((path) => {
    const result = testModules.find(({ moduleId }) => moduleId === path);
    const [[failed], [passed]] = ['failed', 'passed'].map((state) => [...result.children.allTests(state)]);
    return failed?.name ?? (passed && result.ok() ? undefined : `set-up of ${name}: ${result.errors()[0]?.message}`);
  });
}

const counts = { killed: 0, harmless: 0, SURVIVED: 0, UNTRIED: 0 };
function conclude(mutant, verdict, reason = '') {
  mutant.suites.length = 0;
  counts[verdict]++;
  console.log(`${verdict.padEnd(9)}${mutant.place}  ${mutant.removed}\n${''.padEnd(9)}${reason}`.trimEnd());
}

for (const mutant of mutants) if (mutant.excuse) conclude(mutant, 'harmless', mutant.excuse);
for (const { suites } of mutants) {
  while (suites.length) {
    const [suite] = suites;
    const batch = mutants.filter(({ suites }) => suites[0] === suite);
    // A failure counts only if the same tests pass on the original.
    const [control, ...failures] = await failuresIn(suite, [[], ...batch.map(({ files }) => files)]);
    for (const [index, mutant] of batch.entries()) {
      mutant.suites.shift();
      if (control) conclude(mutant, 'UNTRIED', `fails with no mutant: ${control}`);
      else if (failures[index]) conclude(mutant, 'killed', failures[index]);
      else if (mutant.suites.length === 0) conclude(mutant, 'SURVIVED');
    }
  }
}
await vitest.close();
console.log(counts);
process.exit(counts.SURVIVED + counts.UNTRIED ? 1 : 0);
