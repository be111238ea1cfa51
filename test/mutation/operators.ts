import { parseSync } from 'vite';

// An operator looks at one node of a syntax tree, and returns the `[node, replacement]` pairs that disarm it.

const isCallOf = (node, pattern) =>
  node.type === 'CallExpression' && pattern.test(node.callee.name ?? node.callee.property?.name ?? '');
const isRole = (node) => node.type === 'Identifier' && /^(member|desk|patient|doctor|staff|admin)$/.test(node.name);
const isChoiceOfRoles = (node) => isCallOf(node, /^anyOf$/) && node.arguments.every(isRole);
const operandsOf = (node, operator) =>
  node.operator === operator ? [node.left, node.right].flatMap((side) => operandsOf(side, operator)) : [node];

/** A named condition always holds, a `whenever` never applies, and a role or a visibility admits every role. */
export function rules(node) {
  if (isCallOf(node, /^condition$/)) return [[node.arguments[1], '() => true']];
  if (isCallOf(node, /^whenever$/)) return [[node.arguments[1], '() => false'], ...roles([node.arguments[2]])];
  if (isCallOf(node, /^ifVisible$/)) return [[node.arguments[0], 'anyRole']];
  if (isCallOf(node, /^(allOf|anyOf)$/) && !isChoiceOfRoles(node)) return roles(node.arguments);
  return node.type === 'Property' ? roles([node.value]) : [];
}
const roles = (nodes) => nodes.filter((node) => isRole(node) || isChoiceOfRoles(node)).map((node) => [node, 'anyRole']);

/** A query loses one of its `where` clauses. */
export const filters = (node) =>
  isCallOf(node, /^where$/) ? [[{ start: node.callee.property.start, end: node.end }, '$call((query) => query)']] : [];

/** An `if` is never taken for one of its reasons, a verdict loses one of its terms, or a checking step is skipped. */
export function checks(node) {
  if (node.type === 'IfStatement') return operandsOf(node.test, '||').map((reason) => [reason, 'false']);
  if (node.type === 'ReturnStatement' && node.argument?.operator === '&&') {
    return operandsOf(node.argument, '&&').map((term) => [term, 'true']);
  }
  const step = node.type === 'ExpressionStatement' && node.expression.argument;
  return step && isCallOf(step, /^(assert|record|revoke|store)/) ? [[node, ';']] : [];
}

function* nodesUnder(node) {
  if (node.type) yield node;
  for (const child of Object.values(node)) if (child instanceof Object) yield* nodesUnder(child);
}

function nameOf(statement) {
  const declaration = statement.declaration ?? statement;
  return (declaration.declarations?.[0] ?? declaration).id?.name;
}

/** `within` names the top-level declarations to look in, and `swaps` adds what no operator finds. */
export function mutantsOf(source, { file, operators = [], within = undefined, swaps = [] }) {
  const statements = parseSync(file, source).program.body.filter((node) => within?.includes(nameOf(node)) ?? true);
  if (within && statements.length < within.length) throw new Error(`${file} lacks one of ${within}`);
  const found = [...nodesUnder(statements)].flatMap((node) => operators.flatMap((operator) => operator(node)));
  const swapped = swaps.map(([text, replacement]) => {
    const start = source.indexOf(text);
    if (start < 0) throw new Error(`${file} no longer has: ${text}`);
    return [{ start, end: start + text.length }, replacement];
  });
  return [...found, ...swapped].map(([{ start, end }, replacement]) => ({
    line: source.slice(0, start).split('\n').length,
    removed: source.slice(start, end).replace(/\s+/g, ' '),
    source: source.slice(0, start) + replacement + source.slice(end),
  }));
}
