import type { z } from 'zod';
import { accountEndpoints } from './api/accounts.ts';
import { auditEndpoints } from './api/audit.ts';
import { factorEndpoints } from './api/factors.ts';
import { firewallEndpoints } from './api/firewall.ts';
import { hoursEndpoints } from './api/hours.ts';
import { monitoringEndpoints } from './api/monitoring.ts';
import { noteEndpoints } from './api/notes.ts';
import { passwordEndpoints } from './api/passwords.ts';
import { patientEndpoints } from './api/patients.ts';
import { sessionEndpoints } from './api/sessions.ts';
import { setupEndpoints } from './api/setup.ts';
import { slotEndpoints } from './api/slots.ts';
import { systemEndpoints } from './api/system.ts';
import { visitEndpoints } from './api/visits.ts';

/** The whole API. The server refuses to start unless it has a route for each entry. */
export const endpoints = {
  ...systemEndpoints,
  ...sessionEndpoints,
  ...passwordEndpoints,
  ...factorEndpoints,
  ...accountEndpoints,
  ...firewallEndpoints,
  ...auditEndpoints,
  ...monitoringEndpoints,
  ...slotEndpoints,
  ...hoursEndpoints,
  ...visitEndpoints,
  ...noteEndpoints,
  ...patientEndpoints,
  ...setupEndpoints,
};

export type Api = typeof endpoints;
export type EndpointKey = keyof Api;

type Part = 'query' | 'body' | 'response';

/** A part of an endpoint as its sender writes it. */
export type Sent<Key extends EndpointKey, Name extends Part> =
  Api[Key] extends Record<Name, infer Schema extends z.ZodType> ? z.input<Schema> : undefined;

/** A part of an endpoint as its receiver gets it. */
export type Received<Key extends EndpointKey, Name extends Part> =
  Api[Key] extends Record<Name, infer Schema extends z.ZodType> ? z.output<Schema> : undefined;
