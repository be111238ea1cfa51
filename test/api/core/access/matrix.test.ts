import { describe, expect, test } from 'vitest';
import { roleNames } from '../../../../src/contract/roles.ts';
import { features } from '../../../../src/server/app.ts';
import { auditActionsOf } from '../../../../src/server/security/feature.ts';
import { columns, isPublic, matrix, stranger } from '../../../support/access/matrix.ts';
import { openStage } from '../../../support/access/scenes.ts';
import { roleOf } from '../../../support/clinic/scenes.ts';
import { endpoints } from '../../../support/endpoints.ts';

test('the matrix has a row for every route, and for no other', () => {
  expect(new Set(matrix.map(({ route }) => route))).toEqual(new Set(Object.keys(endpoints)));
});

test('every role has a column in `roleOf`', () => {
  expect(roleNames.filter((role) => !Object.values(roleOf).includes(role))).toEqual([]);
});

const plainRefusals = { '401 not_signed_in': '401', '403 forbidden': '403', '404 not_found': '404' };

function cellFor({ status, outcome, body }, { code }) {
  if (status < 300) return 'yes';
  return code && body.code === code ? 'but' : (plainRefusals[outcome] ?? outcome);
}

/** The answer, and the audit entries that were stored by the time it came. */
async function withEntries({ db }, request) {
  const entries = db.selectFrom('audit_entries');
  const { last } = await entries.select(db.fn.max('id').as('last')).executeTakeFirst();
  const answer = await request();
  return { answer, entries: await entries.selectAll().where('id', '>', last).execute() };
}

function expectEntries({ route, entry }, scene, column, { answer, entries }) {
  if (column === 'nobody') return;
  const actor = { actorId: scene.cast[column].id, actorRole: roleOf[column] };
  if (answer.status < 300 && entry) {
    // Signing out, like signing in, is no line in one's own log.
    const inTheirLog = auditActionsOf(features)[entry].inAccessLog && route !== 'DELETE /session';
    const subject = scene.subject && inTheirLog && { subjectId: scene.subject };
    expect(entries, column).toContainEqual(expect.objectContaining({ ...actor, action: entry, ...subject }));
  } else if (answer.status > 401 && !isPublic(route)) {
    const refusal = { ...actor, action: 'request.refused', detail: `${answer.outcome} ${route}` };
    expect(entries, column).toMatchObject([refusal]);
  }
}

const dependsOnRole = ({ cells }) => new Set(columns.slice(1).map((column) => cells[column])).size > 1;

describe.each([
  ['each account has one role', matrix, await openStage()],
  ['accounts hold every role and have chosen one', matrix.filter(dependsOnRole), await openStage({ everyRole: true })],
])('when %s', (_, rows, { clinic, setUp, ask }) => {
  test.for(rows)('$route, $situation', async (row) => {
    const cells = {};
    let scene;
    for (const column of columns) {
      if (!scene || row.situation.startsWith('self')) scene = await setUp(row.situation, column);
      const result = await withEntries(clinic, () => ask(row.route, scene, column));
      cells[column] = cellFor(result.answer, row);
      expectEntries(row, scene, column, result);
      if (result.answer.status < 300 && !row.route.startsWith('GET')) scene = undefined;
    }
    expect(cells).toEqual(row.cells);
  });

  test('an id that does not exist gets the very answer that a stranger gets', async () => {
    const hidden = matrix.filter(({ route, cells }) => route.includes(':id') && cells[stranger] === '404');

    for (const route of new Set(hidden.map(({ route }) => route))) {
      const scene = await setUp(hidden.find((row) => row.route === route).situation);
      const missing = { ...scene, target: { id: 'no-such-id' } };
      expect((await ask(route, scene, stranger)).text, route).toBe((await ask(route, missing, stranger)).text);
    }
  });
});
