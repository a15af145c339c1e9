import { z } from 'zod';

export const ROLES = ['participant', 'stimulus', 'trial', 'start', 'duration', 'end', 'x', 'y', 'aoi'] as const;
export type Role = (typeof ROLES)[number];

const size = z.object({ width: z.number().positive(), height: z.number().positive() });

/** What a user can tell the readers when a file leaves it open, or when they guess wrong. */
export const readOptionsSchema = z.object({
  /** The column for a role; an empty name means that the file has none. */
  columns: z.partialRecord(z.enum(ROLES), z.string()).optional(),
  timeZero: z.enum(['file', 'first-fixation']).optional(),
  /** The unit of time columns whose names state none. */
  timeUnit: z.enum(['s', 'ms', 'us']).optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  /** The encoding of lines that are not UTF-8. */
  encoding: z.string().max(40).optional(),
  /** In pixels, for positions given as fractions. */
  screen: size.optional(),
});

export type ReadOptions = z.infer<typeof readOptionsSchema>;
