import { expect, test } from 'vitest';
import { ok } from '../../support/client.ts';
import { ownSite } from '../../support/vitest.ts';

async function twoTickets() {
  const site = await ownSite();
  const [ada, bob, staff] = [await site.as('member'), await site.as('member'), await site.as('staff')];
  const { id } = await site.ticket(ada, 'From Ada');
  site.advance(1000);
  await site.ticket(bob, 'From Bob');
  return { site, ada, bob, staff, id };
}

test('a member lists their own tickets, and the staff everyone’s, latest first', async () => {
  const { ada, staff } = await twoTickets();

  expect(await ada.all('/tickets')).toMatchObject([{ text: 'From Ada', closed: false, actions: ['close'] }]);
  expect(await staff.all('/tickets?limit=1')).toMatchObject([{ text: 'From Bob' }, { text: 'From Ada' }]);
});

test('its author sees who has read a ticket and who has closed it', async () => {
  const { ada, staff, id } = await twoTickets();

  ok(await staff.get('/tickets'));
  ok(await staff.post(`/tickets/${id}/close`));

  expect(await ada.all('/tickets')).toMatchObject([{ closed: true, actions: [] }]);
  expect(await ada.all('/me/access-log?othersOnly=true')).toMatchObject([
    { action: 'ticket.closed', actor: { role: 'staff' } },
    { action: 'ticket.read', actor: { role: 'staff' } },
  ]);
});

test('a ticket that is moved to another member in the database does not open', async () => {
  const { site, bob, id } = await twoTickets();
  await site.db.updateTable('tickets').set({ userId: bob.id }).where('id', '=', id).execute();

  expect((await bob.get('/tickets')).outcome).toBe('500 internal_error');
});

test('opening a ticket shows in its author’s log, and one look at the list raises no alert', async () => {
  const site = await ownSite({ SITE_ALERT_PEOPLE_PER_HOUR: '2' });
  const [ada, bob] = [await site.as('member'), await site.as('member')];
  for (const author of [ada, bob]) ok(await author.post('/tickets', { text: 'Hello' }));
  expect(await ada.all('/me/access-log')).toMatchObject([{ action: 'ticket.opened', own: true }]);

  ok(await (await site.as('staff')).get('/tickets'));
  await site.runJobs('seal audit trail');

  expect(await (await site.as('admin')).all('/alerts')).toEqual([]);
});
