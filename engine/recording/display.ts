// What a screen showed: images at their places, on a background.
import { z } from 'zod';

const imageSchema = z.object({
  /** The file's name, with as much of its path as tells it from others. */
  name: z.string(),
  x: z.number(),
  y: z.number(),
  /** Whether x and y are its centre, and not its top left corner. */
  centred: z.boolean(),
  /** Without these, it is shown at its own size. */
  width: z.number().positive().optional(),
  height: z.number().positive().optional(),
});

export const displaySchema = z.object({
  width: z.number().positive(),
  height: z.number().positive(),
  background: z
    .string()
    .regex(/^#[0-9a-f]{6}$/)
    .optional(),
  /** Later ones lie on top. */
  images: z.array(imageSchema),
});

export type Display = z.infer<typeof displaySchema>;
export type DisplayImage = z.infer<typeof imageSchema>;
