import { expect } from 'vitest';
import { columns } from './matrix.ts';

/** For each reader of the resource: the actions that it lists are exactly those whose route then succeeds. */
export async function expectHonestActions({ setUp, ask }, readRoute, routes, situation) {
  let scene;
  let readers = 0;
  for (const column of columns.slice(1)) {
    if (!scene || situation.startsWith('self')) scene = await setUp(situation, column);
    const { actions } = (await ask(readRoute, scene, column)).body;
    if (!actions) continue;
    readers++;
    const possible = [];
    for (const [action, [route, fields]] of Object.entries(routes)) {
      if ((await ask(route, { ...scene, fields }, column)).status >= 300) continue;
      possible.push(action);
      if (!/^(GET|PATCH)|reveal/.test(route)) scene = await setUp(situation, column);
    }
    expect(actions, column).toEqual(possible);
  }
  expect(readers).toBeGreaterThan(1);
}

export const onAccount = {
  editContact: ['PATCH /users/:id', { phone: '600 100 200' }],
  editIdentity: ['PATCH /users/:id', { lastName: 'Zmieniona' }],
  changeAccess: ['PATCH /users/:id', { active: true }],
  resetPassword: ['POST /users/:id/password-reset'],
  invite: ['POST /users/:id/invitation'],
  resetFactors: ['POST /users/:id/factor-reset'],
  endSessions: ['DELETE /users/:id/sessions'],
  verifyEmail: ['POST /users/:id/email-link'],
  dismissContactProblems: ['DELETE /users/:id/contact-problems'],
};
