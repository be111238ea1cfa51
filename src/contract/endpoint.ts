import type { z } from 'zod';
import type { ErrorCode } from './errors.ts';

export interface Endpoint {
  summary: string;
  query?: z.ZodType;
  body?: z.ZodType;
  /** The JSON answer. Whatever it does not list is left out of the answer. */
  response?: z.ZodType;
  /** By default 200, or 204 where there is no answer. */
  status?: 201 | 202;
  /** Codes beyond those that follow from the access rule and from bad input. */
  errors?: readonly ErrorCode[];
  /** The media type of an answer that is not plain JSON. */
  produces?: string;
  /** The media types of a body that is a file. */
  consumes?: readonly string[];
  /** The file is too large to hold in memory, so the route gets it from the disk. Not for a public route. */
  spooled?: true;
  bodyLimit?: number;
}

/** Keyed by method and path under `/api`. */
export type Endpoints = Record<`${'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE'} /${string}`, Endpoint>;

/** `{ id: string }` for `GET /users/:id`. */
export type ParamsOf<Key extends string> = Record<ParamNames<Key>, string>;
type ParamNames<Key extends string> = Key extends `${string}:${infer Rest}`
  ? Rest extends `${infer Name}/${infer Tail}`
    ? Name | ParamNames<Tail>
    : Rest
  : never;
