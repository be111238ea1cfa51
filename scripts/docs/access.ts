import { errorCodes, fieldCodes } from '../../src/contract/errors.ts';
import { roleNames } from '../../src/contract/roles.ts';
import { type Feature, headingsOf } from '../../src/server/security/feature.ts';
import { routesOf } from '../../src/server/security/gate/mount.ts';
import { describeRule } from '../../src/server/security/rules/describe.ts';
import type { Rule } from '../../src/server/security/rules/rule.ts';
import { fieldRules } from './clinic/field-rules.ts';
import { code, page, table } from './markdown.ts';

const leadIn = `# Who may do what

These tables are written from the rules that the server enforces. Only the role chosen at sign-in counts, and what is
not listed is refused. Every line of a cell must hold. "Not for X" and "for X, …" restrict
only the case that they name. Paths are under \`/api\`; [openapi.json](openapi.json) has the fields.

| Status | Meaning |
|---|---|
| 401 | Not signed in |
| 403 | The role may never do this, or may see the resource and not do this to it |
| 404 | The resource does not exist, or this user may not see it: the two look the same |
| 409 | The resource's state forbids it, such as an account that is deactivated |

An account that must replace its initial password, or set up a second factor, can do only that and use the
\`/session\` routes. One that awaits a [second person](second-person.md) is refused what is confidential. A list holds only rows that its reader may see one by one. An answer's \`actions\` name what its
reader may do next.

## Rules for single fields

${fieldRules}
- **Accounts.** Contact details are \`email\`, \`phone\` and \`language\`. Any other field needs the desk or an
  administrator, and \`roles\` and \`active\` need an administrator other than the account's owner.
- **Anything else.** A field that a route's schema does not list is refused in a request and dropped from an answer.`;

const cellsOf = (rule: Rule<never>) => roleNames.map((role) => describeRule(rule, role).replaceAll('; ', ';<br>'));

function section(heading: string, features: Feature[]) {
  const routes = features
    .flatMap(routesOf)
    .map(({ route, endpoint }) => ({ route, name: `${endpoint.summary}<br>${code(route.key)}` }));
  const guarded = routes.flatMap(({ route, name }) => ('public' in route ? [] : [[name, ...cellsOf(route.allow)]]));
  const open = routes.flatMap(({ route, name }) => ('public' in route ? [[name, route.public]] : []));
  return [
    `## ${heading}`,
    ...(guarded.length ? [table(['Route', ...roleNames], guarded)] : []),
    ...(open.length ? [table(['Public route', 'Why it is public'], open)] : []),
  ];
}

export const accessPage = (features: Feature[]) =>
  page(
    'the routes and their policies',
    leadIn,
    ...headingsOf(features).flatMap((heading) =>
      section(
        heading,
        features.filter((feature) => feature.heading === heading),
      ),
    ),
    '## Error codes',
    'An error is `application/problem+json` (RFC 9457). Its `code` is stable; its title may change.',
    table(
      ['Status', 'Code', 'Title'],
      Object.entries(errorCodes)
        .sort(([, [a]], [, [b]]) => a - b)
        .map(([name, [status, title]]) => [String(status), code(name), title]),
    ),
    `An \`invalid_input\` lists each wrong field in \`errors\`, with one of: ${fieldCodes.map(code).join(', ')}.`,
  );
