import { z } from 'zod';
import { DETECTORS } from '@/engine/detection/detect';

export const ROLES = ['participant', 'stimulus', 'trial', 'start', 'duration', 'end', 'x', 'y', 'aoi'] as const;
export type ColumnRole = (typeof ROLES)[number];

export const COORDINATES = ['top-left', 'bottom-left', 'centre', 'centre-down', 'height', 'norm', 'degrees'] as const;
export type Coordinates = (typeof COORDINATES)[number];

const size = z.object({ width: z.number().positive(), height: z.number().positive() });
const name = z.string().max(300);

/** What a user can tell the readers when a file leaves it open, or when they guess wrong. */
export const readOptionsSchema = z
  .object({
    /** The column for a role, by its name or its number from 1; an empty name means that the file has none. */
    columns: z.partialRecord(z.enum(ROLES), z.string()),
    /** The name to use where a file gives none. */
    participantName: name,
    stimulusName: name,
    eye: z.enum(['left', 'right']),
    timeZero: z.enum(['file', 'first-fixation']),
    /** In EyeLink ASC, the message that marks the stimulus onset. */
    zeroMessage: name,
    /** The unit of time columns whose names state none. */
    timeUnit: z.enum(['s', 'ms', 'us']),
    /** Samples in a second, for a table of samples without times. */
    sampleRate: z.number().positive(),
    decimal: z.enum(['point', 'comma']),
    /** The encoding of text that is not Unicode. */
    encoding: z.string().max(40),
    /** Where positions count from, and in what unit. */
    coordinates: z.enum(COORDINATES),
    /** In pixels. */
    screen: size,
    screenCm: size,
    distanceCm: z.number().positive(),
    /** Where the stimulus's top left corner was on the screen. */
    origin: z.tuple([z.number(), z.number()]),
    /** Detects fixations from the samples, even in a file that has its own. */
    detect: z.enum(DETECTORS),
    velocity: z.number().positive(),
    dispersion: z.number().positive(),
    minDurationMs: z.number().min(0),
  })
  .partial();

export type ReadOptions = z.infer<typeof readOptionsSchema>;
export type OptionName = Exclude<keyof ReadOptions, 'columns'>;
