import type { Db } from '../../platform/db/tables.ts';
import { findAccount } from './store.ts';

/** The steps that every route under `/users/:id` shares. */
export const oneAccount = {
  load: ({ db, params }: { db: Db; params: { id: string } }) => findAccount(db, params.id),
  about: (account: { id: string }) => account.id,
};
