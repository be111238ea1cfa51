const ownScripts = /^(pre)?(bench|new-app|screenshots|test:(?!api))/;
const tools = ['@biomejs/biome', '@types/node', 'tsx', 'typescript'];

const only = (record: Record<string, string>, wanted: (name: string) => boolean) =>
  Object.fromEntries(Object.entries(record).filter(([name]) => wanted(name)));

/** The app's package.json, with just the packages that its files name. */
export function manifestOfApp(files: Map<string, string>) {
  const namedIn = (paths: RegExp) => {
    const code = [...files].flatMap(([path, text]) => (paths.test(path) ? text : [])).join('\n');
    return (name: string) => new RegExp(`['"]${name.replace('@types/', '')}['"/]`).test(code);
  };
  const shipped = namedIn(/^src\/(server|contract)\/.*(?<!\.test)\.[jt]s$/);
  const named = namedIn(/\.(tsx?|js|css)$/);

  const { description, ...manifest } = JSON.parse(files.get('package.json') ?? '');
  const { scripts, dependencies, devDependencies } = manifest;
  const app = {
    ...manifest,
    version: '0.1.0',
    private: true,
    scripts: {
      ...only(scripts, (name) => !ownScripts.test(name)),
      test: 'vitest run && playwright test',
      'docs:check': `${scripts.docs} --check`,
    },
    dependencies: only(dependencies, shipped),
    devDependencies: {
      ...only(devDependencies, (name) => tools.includes(name) || named(name)),
      ...only(dependencies, (name) => named(name) && !shipped(name)),
    },
  };
  return `${JSON.stringify(app, null, 2)}\n`;
}
