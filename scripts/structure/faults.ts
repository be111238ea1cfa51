import { posix } from 'node:path';

/** In these folders, each part may import only those before it. */
const layers: Record<string, string[]> = {
  'src/contract': ['domain', 'security', 'clinic'],
  'src/server': ['platform', 'security', 'clinic', 'app.ts', 'cli'],
  'src/web': ['domain', 'kit', 'security', 'clinic'],
};

const core =
  /^src\/(server\/(platform|security)|web\/(kit|security)|contract\/security)\/|^src\/(contract|web)\/[^/]+$/;
const releasedMigrations = 'src/server/platform/db/migrations/';

interface Arrow {
  /** The innermost folder that holds both files, and the two of its parts that they lie in. */
  folder: string;
  from: string;
  to: string;
  example: string;
}

function* arrowsIn(path: string, source: string): Generator<Arrow> {
  for (const [, onlyTypes, target = ''] of source.matchAll(/\bimport(?: (type) )?(?:[^;']*?from |\(| )'(\.[^']+)'/g)) {
    const [a, b] = [path.split('/'), posix.join(path, '..', target).split('/')];
    const depth = a.findIndex((name, index) => name !== b[index]);
    const [folder, from = '', to = ''] = [a.slice(0, depth).join('/'), a[depth], b[depth]];
    // A file such as `services.ts` wires its neighbours together, and they take what it makes as a parameter.
    const namesWiring = onlyTypes && depth === b.length - 1 && !layers[folder]?.includes(to);
    if (!namesWiring) yield { folder, from, to, example: `${path} imports ${target}` };
  }
}

function pointsUp({ folder, from, to }: Arrow) {
  if (folder === 'src') return to !== 'contract';
  const order = layers[folder] ?? [];
  // The contract's loose files are what all of it shares.
  if (folder === 'src/contract' && !order.includes(from)) return order.indexOf(to) > 0;
  return order.includes(from) && order.indexOf(to) > order.indexOf(from);
}

/** The arrows that lead from the end of this one back to its start, if any do. */
function wayBack(arrow: Arrow, siblings: Arrow[]) {
  const ways = new Map<string, Arrow[]>([[arrow.to, []]]);
  for (const [part, way] of ways) {
    for (const next of siblings) if (next.from === part && !ways.has(next.to)) ways.set(next.to, [...way, next]);
  }
  return ways.get(arrow.from);
}

/** What is wrong with these sources, by path. `domainWords` are those that the core may not use. */
export function structureFaults(sources: Record<string, string>, domainWords: RegExp) {
  const all = Object.entries(sources).flatMap(([path, source]) => [...arrowsIn(path, source)]);
  const arrows = [...new Map(all.map((arrow) => [`${arrow.folder} ${arrow.from} ${arrow.to}`, arrow])).values()];
  const faults = new Set(all.filter(pointsUp).map(({ example }) => `${example}, which lies in a higher layer`));

  for (const arrow of arrows) {
    const siblings = arrows.filter(({ folder }) => folder === arrow.folder);
    const back = wayBack(arrow, siblings);
    const steps = back && [arrow, ...back].map(({ example }) => example).sort();
    if (steps) faults.add(`parts of ${arrow.folder} import each other: ${steps.join('; ')}`);
  }

  for (const [path, source] of Object.entries(sources)) {
    const word = core.test(path) && !path.startsWith(releasedMigrations) && domainWords.exec(source)?.[0];
    if (word) faults.add(`${path} belongs to the core, and says "${word}"`);
  }
  return [...faults];
}
