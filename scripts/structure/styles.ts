import { posix } from 'node:path';

const inKit = (path: string) => path.startsWith('src/web/kit/');
const classesIn = (selector: string) => [...selector.matchAll(/\.([a-z][\w-]*)/gi)].map(([, name = '']) => name);

/** Each selector of a style sheet. A nested one is confined by the rule around it. */
function* selectorsIn(css: string) {
  const open: string[] = [];
  for (const [, text = '', end] of css.replace(/\/\*.*?\*\/|"[^"]*"/gs, '').matchAll(/([^{};]*)([{};])/g)) {
    if (end === '}') open.pop();
    if (end !== '{') continue;
    const nested = open.some((outer) => !/^@(media|container|supports|layer)/.test(outer));
    open.push(text.trim());
    if (text.trim().startsWith('@')) continue;
    for (const selector of text.split(/,(?![^(]*\))/)) yield { selector: selector.trim(), nested };
  }
}

const classNamesIn = (source: string) =>
  [...source.matchAll(/className=("[^"]*"|\{[^}]*\})/g)].flatMap(([, value = '']) =>
    [...value.matchAll(/["'`]([^"'`]*)/g)].flatMap(([, names = '']) => names.split(/\s+/)),
  );

/**
 * A class belongs to the kit, which shares it, or else to the one folder that styles it. Only that folder may use it,
 * and each of the folder's rules must hang on such a class. So no feature's styles depend on or reach another's.
 */
export function styleFaults(sources: Record<string, string>) {
  const rules = Object.entries(sources).flatMap(([path, css]) =>
    path.endsWith('.css') ? [...selectorsIn(css)].map((rule) => ({ path, ...rule })) : [],
  );
  const shared = new Set(rules.flatMap(({ path, selector }) => (inKit(path) ? classesIn(selector) : [])));
  const ownClassesIn = (selector: string) => classesIn(selector).filter((name) => !shared.has(name));
  const owners = new Map<string, string>();
  const faults = new Set<string>();

  function checkUse(path: string, name: string) {
    const owner = owners.get(name);
    if (owner && owner !== posix.dirname(path)) faults.add(`${path} uses the class "${name}", as does ${owner}`);
  }

  for (const { path, selector, nested } of rules.filter((rule) => !inKit(rule.path))) {
    if (!nested && ownClassesIn(selector.replace(/:not\([^)]*\)/g, '')).length === 0)
      faults.add(`${path} styles "${selector}" everywhere: put it under a class of its own`);
    for (const name of ownClassesIn(selector)) {
      if (owners.has(name)) checkUse(path, name);
      else owners.set(name, posix.dirname(path));
    }
  }
  for (const [path, source] of Object.entries(sources)) for (const name of classNamesIn(source)) checkUse(path, name);
  return [...faults];
}
