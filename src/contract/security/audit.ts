import { z } from 'zod';
import type { AuditAction, AuditActions, Received } from '../api.ts';
import { type ActionKinds, type LoggedAmong, opensRecord, trailOnly } from '../audit-actions.ts';
import { memberRole } from '../domain/roles.ts';
import type { Endpoints } from '../endpoint.ts';
import { Flag, Id, Instant, InstantInput, listOf, Person, paging } from '../fields.ts';
import { roleNames } from '../roles.ts';
import { RoleName } from './accounts.ts';

export const revealAction = `audit.${memberRole}_revealed` as const;

export const trailAuditActions = {
  'audit.read': opensRecord,
  'audit.exported': opensRecord,
  [revealAction]: opensRecord,
  'audit.archived': trailOnly,
  'access_log.read': trailOnly,
  'request.refused': trailOnly,
};

export type LoggedAction = LoggedAmong<AuditActions>;

export const loggedAmong = (actions: ActionKinds) =>
  Object.keys(actions).filter((action): action is LoggedAction => actions[action]?.inAccessLog === true);

/** Its schemas list the actions of every feature, so they are made once those are known. */
export function auditEndpointsFor(actions: ActionKinds) {
  const Action = z.enum(Object.keys(actions) as AuditAction[]);

  const Entry = z
    .object({
      id: z.string(),
      at: Instant,
      action: Action,
      actor: Person.extend({ role: RoleName.optional() }).optional().describe('Absent for commands and strangers'),
      subject: Person.optional().describe('Whose data it was'),
      subjectHidden: z.boolean().describe("The subject is withheld, since the actor's role is a confidential one"),
      address: z.string().optional(),
      detail: z.string().optional(),
    })
    .meta({ id: 'AuditEntry' });

  const LogEntry = z
    .object({
      id: z.string(),
      at: Instant,
      action: z.enum(loggedAmong(actions)),
      actor: z.object({ firstName: z.string(), lastName: z.string(), role: z.enum([...roleNames, 'system']) }),
      own: z.boolean(),
      accessGivenAt: Instant.optional().describe(
        'It was done from this account after staff gave access to it at this time, so it may not have been its owner',
      ),
    })
    .meta({ id: 'AccessLogEntry' });

  const Log = listOf(LogEntry).extend({
    archivedUntil: Instant.optional().describe('What is older has been moved to an archive, which the host can read'),
  });

  const Filter = z.strictObject({
    action: Action.optional(),
    actorId: Id.optional(),
    subjectId: Id.optional().describe('Leaves out the entries whose subject is withheld'),
    role: RoleName.optional(),
    from: InstantInput.optional(),
    to: InstantInput.optional(),
  });

  return {
    'GET /audit': {
      summary: 'Read the audit trail, newest first',
      query: Filter.extend(paging),
      response: listOf(Entry),
    },
    'GET /audit.csv': { summary: 'Export the audit trail', query: Filter, produces: 'text/csv' },
    'POST /audit/:id/reveal': {
      summary: "Show the hidden subject of one entry; this lands in that person's access log",
      response: Entry,
    },
    'GET /me/access-log': {
      summary: 'See who opened or changed your data, newest first',
      query: z.strictObject({ othersOnly: Flag.optional(), ...paging }),
      response: Log,
    },
    'GET /users/:id/access-log': {
      summary: 'The same for someone whom you act for',
      query: z.strictObject({ othersOnly: Flag.optional(), ...paging }),
      response: Log,
    },
  } as const satisfies Endpoints;
}

export type AuditEntry = Received<'POST /audit/:id/reveal', 'response'>;
export type AuditFilter = Received<'GET /audit.csv', 'query'>;
export type AccessLogEntry = Received<'GET /me/access-log', 'response'>['items'][number];

declare module '../api.ts' {
  interface Api extends ReturnType<typeof auditEndpointsFor> {}
  interface AuditActions extends Readonly<typeof trailAuditActions> {}
}
