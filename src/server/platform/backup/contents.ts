import { z } from 'zod';

/** The first chunk of a backup. */
export const Manifest = z.object({
  createdAt: z.number(),
  release: z.string(),
  migrations: z.array(z.string()),
  rows: z.number(),
});
export type Manifest = z.infer<typeof Manifest>;

/** Every other chunk. Encrypted columns stay as they are stored. */
export const Batch = z.object({
  table: z.string(),
  columns: z.array(z.string()),
  rows: z.array(z.array(z.union([z.string(), z.number(), z.null()]))),
});
export type Batch = z.infer<typeof Batch>;

export type OnProgress = (stage: string, rows: number, total: number) => void;
