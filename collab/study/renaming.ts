// Erasing a participant, or replacing everyone's names, in all that people have decided and written.
import { generateNKeysBetween } from 'fractional-indexing';
import { fieldsOf } from '@/collab/history/differences';
import { contentsSchema, type Contents } from '@/collab/history/decisions';
import { JOINT } from '@/collab/notes/notes';
import { SHEET } from '@/collab/sheets/sheet';
import { focusSchema, SETTINGS, type Focus } from './focus';
import { MEMBERSHIP } from './groups';
import { PARTICIPANTS } from './participants';
import { GROUPINGS } from './groupings';
import { mentionReplacer } from './name-mentions';
import { renameInSettings } from './rename-settings';
import type { NameRules } from './text-ids';

const ERASED = '[erased]';

/** Fields whose strings, at any depth, are names; and fields that are prose. */
export const NAME_FIELDS = ['participants', 'members'];
const PROSE_FIELDS = [
  'text',
  'label',
  'name',
  'title',
  'instructions',
  'method',
  JOINT,
  'reason',
  'values',
  'renames',
  'fromEvent',
  'toEvent',
];

/** The roots whose keys end in a participant's name, each with what comes before it. */
export const NAME_KEYS: Partial<Record<string, RegExp>> = {
  [PARTICIPANTS]: /^/,
  [MEMBERSHIP]: /^[^/]*\//,
  [SHEET]: /^label\//,
};

type Strings = 'name' | 'prose';

function stringsOf(field: string): Strings | undefined {
  if (NAME_FIELDS.includes(field)) return 'name';
  return PROSE_FIELDS.includes(field) || field.startsWith('answer/') ? 'prose' : undefined;
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export class Renaming implements NameRules {
  /** Replaces the names in a text that someone has written. */
  readonly prose: (text: string) => string;

  /** A new name of null erases. `everyone` keeps a longer name that stays from being taken for one that goes. */
  constructor(
    private readonly names: ReadonlyMap<string, string | null>,
    private readonly stimuli: ReadonlySet<string>,
    everyone: Iterable<string> | 'keep the prose' = [],
  ) {
    this.prose =
      everyone === 'keep the prose'
        ? String
        : mentionReplacer([...everyone, ...names.keys()], (name, mention) =>
            names.has(name) ? (names.get(name) ?? ERASED) : mention,
          );
  }

  isStimulus(name: string): boolean {
    return this.stimuli.has(name);
  }

  participant(name: string): string | null {
    const renamed = this.names.get(name);
    return renamed === undefined ? name : renamed;
  }

  /** A participant's name, or a scanpath's key such as "p1 (2)". */
  name(name: string): string | null {
    const [, stem = name, repeat = ''] = (this.names.has(name) ? null : /^(.*)( \(\d+\))$/.exec(name)) ?? [];
    const renamed = this.names.get(stem);
    return renamed === undefined ? name : renamed && renamed + repeat;
  }

  /**
   * The label of a note or a finding lists the selected participants in one of its parts, after the stimulus. Bare
   * numbers there are names, which they are not in prose.
   */
  private label(label: string, { participants, stimulus }: Focus): string {
    const parts = label.split(' · ');
    const namesIn = (part: string): string[] => part.replace(/ and [\d,]+ more$/, '').split(', ');
    const lists = [...parts.keys()].filter((i) => namesIn(parts[i]).every((name) => participants.includes(name)));
    const at = lists.find((i) => parts[i] !== stimulus) ?? lists.at(-1);
    const renamed = (name: string): string => this.participant(name) ?? ERASED;
    return parts
      .map((part, i) => {
        if (i !== at) return this.prose(part);
        const names = namesIn(part);
        return names.map(renamed).join(', ') + part.slice(names.join(', ').length);
      })
      .join(' · ');
  }

  /** Any JSON that holds views, notes, groups or tasks. Undefined for a name that is erased. */
  within(value: unknown, strings?: Strings, madeIn?: Focus): unknown {
    if (typeof value === 'string') return strings ? (this[strings](value) ?? undefined) : value;
    if (Array.isArray(value))
      return value.map((item) => this.within(item, strings)).filter((item) => item !== undefined);
    if (!isRecord(value)) return value;
    // What is about one participant's trial goes with them.
    const participant = typeof value.participant === 'string' ? this.participant(value.participant) : undefined;
    if (participant === null) return undefined;
    const focus = focusSchema.safeParse(value.focus ?? fieldsOf(value.view).focus).data;
    return Object.fromEntries(
      Object.entries(value).flatMap(([field, inner]) => {
        if (participant !== undefined && field === 'participant') return [[field, participant]];
        if (field === 'trial' && typeof inner === 'string') return [[field, this.prose(inner)]];
        if (field === SETTINGS && isRecord(inner)) return [[field, renameInSettings(inner, this)]];
        const shown = focus ?? madeIn;
        if (field === 'label' && typeof inner === 'string' && shown) return [[field, this.label(inner, shown)]];
        // An AOI's region has a `label` too, which must go on matching the recordings.
        const renamed = field === 'region' ? inner : this.within(inner, strings ?? stringsOf(field), focus);
        return renamed === undefined ? [] : [[field, renamed]];
      }),
    );
  }

  /** A whole document of any kind, or a version. */
  contents({ [PARTICIPANTS]: participants, ...others }: Contents): Contents {
    const renamed = { ...contentsSchema.parse(this.within(others)), ...(participants && { participants }) };
    return Object.fromEntries(
      Object.entries(renamed).map(([root, map]) => [
        root,
        Object.fromEntries(
          Object.entries(map).flatMap(([key, value]) => {
            const prefix = NAME_KEYS[root]?.exec(key)?.[0];
            const name = prefix === undefined ? undefined : this.names.get(key.slice(prefix.length));
            return name === null ? [] : [[name === undefined ? key : prefix + name, value]];
          }),
        ),
      ]),
    );
  }
}

/** The old order of participants, which is that of the files or the alphabet, would tell who is who. */
export function inOrderOfNames(contents: Contents): Contents {
  const sorted = (root: string): [string, unknown][] =>
    Object.entries(contents[root]).sort(([a], [b]) => (a < b ? -1 : 1));
  if (!(PARTICIPANTS in contents)) return contents;
  const participants = sorted(PARTICIPANTS);
  const orders = generateNKeysBetween(null, null, participants.length);
  const sortNames = (field: string, value: unknown): unknown =>
    NAME_FIELDS.includes(field) && Array.isArray(value) ? value.toSorted() : value;
  const groupings: unknown = JSON.parse(JSON.stringify(contents[GROUPINGS] ?? {}), sortNames);
  return contentsSchema.parse({
    ...contents,
    [PARTICIPANTS]: Object.fromEntries(
      participants.map(([name, fields], i) => [name, { ...fieldsOf(fields), order: orders[i] }]),
    ),
    [MEMBERSHIP]: MEMBERSHIP in contents ? Object.fromEntries(sorted(MEMBERSHIP)) : {},
    [GROUPINGS]: groupings,
  });
}
