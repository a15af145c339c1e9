// A study archive is a zip of `study.json` and `files/HASH`. Anyone can make one, so all of it is checked.
import { z } from 'zod';
import { contentsSchema } from '@/collab/history/decisions';
import { personSchema } from '@/collab/notes/notes';
import { unzip } from '@/engine/formats/containers/zip';
import { readOptionsSchema } from '@/engine/formats/options';
import { readWhole, type SourceFile } from '@/engine/formats/source-file';
import { InputError } from '@/engine/input-error';
import { participantRowSchema } from '@/engine/recording/attributes';
import { baseName } from '@/engine/words';
import { procedureSchema, tasksSchema, themesSchema } from '@/server/teamwork/evaluations';
import { renamesSchema } from '@/engine/recording/renames';

export const ARCHIVE_FORMAT = 1;
export const STUDY_ENTRY = 'study.json';

/** Long enough never to be part of a word by chance. */
export const ID = /[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}|[0-9a-z]{12}/;

const id = z.string().regex(new RegExp(`^(?:${ID.source})$`));
const hash = z.string().regex(/^[0-9a-f]{64}$/);
const text = z.string().regex(/^[^\0]*$/);
const moment = z.coerce.date();
const amount = z.number().min(0);

const mediaSchema = z.object({
  stimulus: text,
  participant: text,
  hash,
  type: z.string().regex(/^(image|video)\/[\w.+-]+$/),
  width: z.int32().positive(),
  height: z.int32().positive(),
  thumbnailHash: hash.nullable(),
  durationMs: z.int32().nullable(),
  frameRate: amount.nullable(),
});

const importSchema = z.object({
  id,
  removed: z.boolean(),
  createdAt: moment,
  details: z.object({
    counts: z.object({
      participants: amount,
      stimuli: amount,
      scanpaths: amount,
      fixations: amount,
      totalFixationMs: z.number(),
    }),
    formats: z.array(z.object({ layout: text, name: text, options: readOptionsSchema })),
    warnings: z.array(text),
    participantRows: z.array(participantRowSchema),
    originals: z.array(z.object({ name: text, hash, size: amount })),
    samplesFile: hash.optional(),
    keepsTrials: z.boolean().optional(),
    renames: renamesSchema.optional(),
  }),
});

export const archiveSchema = z.object({
  format: z.int(),
  name: text.min(1).max(200),
  simulated: z.boolean(),
  /** The people whom notes, history and labels name. */
  people: z.array(personSchema.extend({ id, name: text })).max(10_000),
  imports: z.array(importSchema),
  recordings: z.array(z.object({ importId: id, stimulus: text, hash })),
  media: z.array(mediaSchema),
  /** Each room's document, as plain values. */
  documents: z.record(z.string().regex(/^(analysis|annotations|sheet\.\w+\.[\w-]+)$/), contentsSchema),
  versions: z.array(
    z.object({
      id,
      name: text.nullable(),
      authorId: id.nullable(),
      createdAt: moment,
      decisions: contentsSchema,
      holdings: z.object({ imports: z.array(id), media: z.array(mediaSchema) }),
    }),
  ),
  reviews: z.array(
    z.object({
      id,
      versionId: id,
      requesterId: id,
      reviewerId: id,
      message: text,
      verdict: z.enum(['approved', 'changes']).nullable(),
      remark: text,
      decidedAt: moment.nullable(),
      createdAt: moment,
    }),
  ),
  deeds: z.array(z.object({ authorId: id, text, view: text.nullable(), createdAt: moment })),
  rounds: z.array(
    z
      .object({
        id,
        name: text,
        leadId: id,
        stimulus: text,
        participants: z.array(text),
        trials: z
          .array(z.object({ id, stimulus: text, trial: text }))
          .nullable()
          .default(null),
        categories: z.array(z.object({ id, name: text, description: text })),
        coders: z.array(id).min(2),
        labels: z.array(z.array(id.nullable())),
        createdAt: moment,
      })
      .refine(
        ({ labels, coders, participants, trials }) =>
          labels.length === coders.length &&
          [...labels, trials ?? participants].every(({ length }) => length === participants.length),
      ),
  ),
  settlements: z.array(z.object({ roundId: id, participant: text, category: id.nullable(), authorId: id })),
  evaluations: z.array(
    z.object({
      id,
      name: text,
      moderatorId: id,
      tasks: tasksSchema,
      ...procedureSchema.shape,
      themes: themesSchema.default([]),
      versionId: id.nullable(),
      experts: z.array(id),
      createdAt: moment,
    }),
  ),
});
export type Archive = z.infer<typeof archiveSchema>;

export function hashesIn({ imports, recordings, media, versions }: Archive): string[] {
  const pictures = [...media, ...versions.flatMap(({ holdings }) => holdings.media)];
  const files = [...recordings, ...imports.flatMap(({ details }) => details.originals), ...pictures];
  return [
    ...new Set([
      ...files.map((file) => file.hash),
      ...pictures.flatMap(({ thumbnailHash }) => thumbnailHash ?? []),
      ...imports.flatMap(({ details }) => details.samplesFile ?? []),
    ]),
  ];
}

export const damaged = (name: string, what: string): InputError =>
  new InputError(`${baseName(name)} is not a whole study archive: ${what}. Export it again.`);

/** Entries are found by the names that an archive may have. No name in the zip is ever used as a path. */
export async function openArchive(file: SourceFile): Promise<{ archive: Archive; fileOf(hash: string): SourceFile }> {
  const entries = new Map((await unzip(file)).map((entry) => [entry.name, entry]));
  const entry = (name: string): SourceFile => {
    const found = entries.get(`${file.name}/${name}`);
    if (!found) throw damaged(file.name, `it lacks ${name}`);
    return found;
  };
  const bytes = await readWhole(entry(STUDY_ENTRY));
  let json: unknown;
  try {
    json = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    throw damaged(file.name, `its ${STUDY_ENTRY} is not JSON`);
  }
  if ((z.object({ format: z.int() }).safeParse(json).data?.format ?? 0) > ARCHIVE_FORMAT)
    throw new InputError(`${baseName(file.name)} was written by a newer JointGaze. Upgrade JointGaze to open it.`);
  const { data: archive, error } = archiveSchema.safeParse(json);
  if (!archive) throw damaged(file.name, `${error.issues[0].path.join('.')} in its ${STUDY_ENTRY} is not valid`);
  return { archive, fileOf: (name) => entry(`files/${name}`) };
}
