import type { z } from 'zod';

/** Every endpoint, by method and path. Each feature's contract adds its own. */
// biome-ignore lint/suspicious/noEmptyInterface: features add to it
export interface Api {}
export type EndpointKey = keyof Api;

/** Everything that the audit trail records. Each feature's contract adds its own. */
// biome-ignore lint/suspicious/noEmptyInterface: features add to it
export interface AuditActions {}
export type AuditAction = keyof AuditActions;

type Part = 'query' | 'body' | 'response';

/** A part of an endpoint as its sender writes it. */
export type Sent<Key extends EndpointKey, Name extends Part> =
  Api[Key] extends Record<Name, infer Schema extends z.ZodType> ? z.input<Schema> : undefined;

/** A part of an endpoint as its receiver gets it. */
export type Received<Key extends EndpointKey, Name extends Part> =
  Api[Key] extends Record<Name, infer Schema extends z.ZodType> ? z.output<Schema> : undefined;
