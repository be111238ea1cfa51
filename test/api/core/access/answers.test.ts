import { test } from 'vitest';
import { expectHonestActions, onAccount } from '../../../support/access/actions.ts';
import { openStage } from '../../../support/access/scenes.ts';

const stage = await openStage();

test.for(['self', 'member with factors', 'employed member', 'unreached member', 'verified member'])(
  'an account lists just what its reader can do: %s',
  (situation) => expectHonestActions(stage, 'GET /users/:id', onAccount, situation),
);
