import type { FileHandle } from 'node:fs/promises';
import { z } from 'zod';
import type { Config } from '../config/load.ts';
import type { Schema } from '../db/schema.ts';
import { OperatorError } from '../operator-error.ts';
import { Batch, Manifest } from './contents.ts';
import { damaged, unseal } from './envelope.ts';

// Checked before the schema, which would spend memory on a complaint about each of a million wrong values.
const isShort = (list: unknown, most: number): list is unknown[] => Array.isArray(list) && list.length <= most;
const ShortManifest = z.object({ migrations: z.custom((names) => isShort(names, 10_000)) });
const ShortBatch = z.object({
  columns: z.custom((columns) => isShort(columns, 100)),
  rows: z.custom((rows) => isShort(rows, 500) && rows.every((row) => isShort(row, 100))),
});

function parse<Value>(outline: z.ZodType, schema: z.ZodType<Value>, value: unknown) {
  const data = outline.safeParse(value).success ? schema.safeParse(value).data : undefined;
  if (!data) throw damaged();
  return data;
}

/** Hands over each batch of a backup, and returns only if all of it is genuine and no row is missing. */
export async function readBackup(
  { config, schema }: { config: Config; schema: Schema },
  file: FileHandle,
  use: (batch: Batch, done: number, total: number) => unknown,
) {
  const values = unseal(config.keysFile, file);
  const manifest = parse(ShortManifest, Manifest, (await values.next()).value);
  if (manifest.migrations.some((name) => !Object.hasOwn(schema.migrations, name))) {
    throw new OperatorError(`The backup is from a newer release (${manifest.release}); install that release.`);
  }
  let done = 0;
  for await (const value of values) {
    const batch = parse(ShortBatch, Batch, value);
    if (batch.rows.some((row) => row.length !== batch.columns.length)) throw damaged();
    done += batch.rows.length;
    await use(batch, done, manifest.rows);
  }
  if (done !== manifest.rows) throw damaged();
  return manifest;
}
