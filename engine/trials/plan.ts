// What people decide about an experiment's trials: which count, over what period, and with which variables.
import { z } from 'zod';
import { placementSchema } from '@/engine/aoi/placement';
import { participantRowSchema } from '@/engine/recording/attributes';

const name = z.string().min(1);

export const CONVENTIONS = { jointgaze: 'JointGaze', prolab: 'Tobii Pro Lab', dataviewer: 'EyeLink Data Viewer' };
export const conventionSchema = z.enum(['jointgaze', 'prolab', 'dataviewer']);

/** An event's name may hold *, which matches anything. */
export const periodSchema = z.object({
  /** Null for the trial's start. */
  fromEvent: name.nullable().default(null),
  fromOffsetMs: z.number().default(0),
  /** Null for the trial's end, or with `fixedLength` for the opening event itself. */
  toEvent: name.nullable().default(null),
  toOffsetMs: z.number().default(0),
  fixedLength: z.boolean().default(false),
});

export const OPERATORS = ['=', '!=', '<', '<=', '>', '>='] as const;

const reason = z.string().default('');

/** A trial is kept if it meets every rule. */
export const ruleSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('variable'),
    variable: name,
    operator: z.enum(OPERATORS),
    values: z.array(z.string()).min(1),
    reason,
  }),
  z.object({ kind: z.literal('lost'), most: z.number().min(0).max(1), reason }),
  z.object({ kind: z.literal('fixations'), least: z.number().min(0), reason }),
]);

/** `trial` is a trial's id, which is its name unless the participant has two of that name on the stimulus. */
export const trialReferenceSchema = z.object({ participant: z.string(), stimulus: z.string(), trial: z.string() });

export const exclusionSchema = trialReferenceSchema.extend({ reason });

/** An event that was set by hand, in ms from the trial's own zero. Without a participant, it is in every trial of the stimulus. */
export const markSchema = trialReferenceSchema
  .partial({ participant: true, trial: true })
  .extend({ name, ms: z.number() });

/** A new variable: the source's numbers divided at `breaks`, or without any, its values under other names. */
export const derivedSchema = z.object({
  name,
  source: name,
  breaks: z.array(z.number()).default([]),
  renames: z.array(z.tuple([z.string(), z.string()])).default([]),
});

/** In each trial, the AOI that the variable names goes by this name. */
export const roleSchema = z.object({ name, variable: name });

export const planSchema = z.object({
  convention: conventionSchema.default('jointgaze'),
  period: periodSchema.nullable().default(null),
  rules: z.array(ruleSchema).default([]),
  exclusions: z.array(exclusionSchema).default([]),
  marks: z.array(markSchema).default([]),
  derived: z.array(derivedSchema).default([]),
  roles: z.array(roleSchema).default([]),
  placements: z.array(placementSchema.extend({ stimulus: z.string() })).default([]),
  /** The participants' own values of the variables that the rest of the plan names. */
  participants: z.array(participantRowSchema).default([]),
  /** The variable whose value becomes each trial's `condition`. */
  condition: name.nullable().default(null),
  /** Without a period, it keeps even what came before time zero. */
  asRecorded: z.boolean().default(false),
});

export type TrialPlan = z.infer<typeof planSchema>;
export type Convention = TrialPlan['convention'];
export type Period = z.infer<typeof periodSchema>;
export type TrialRule = z.infer<typeof ruleSchema>;
export type TrialReference = z.infer<typeof trialReferenceSchema>;
export type Exclusion = z.infer<typeof exclusionSchema>;
export type Mark = z.infer<typeof markSchema>;
export type DerivedVariable = z.infer<typeof derivedSchema>;
export type AoiRole = z.infer<typeof roleSchema>;

export const WHOLE_TRIALS: TrialPlan = planSchema.parse({});

export const referenceKey = ({ participant, stimulus, trial }: Partial<TrialReference>): string =>
  JSON.stringify([stimulus, participant, trial]);
