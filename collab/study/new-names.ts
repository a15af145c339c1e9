// Giving participants and stimuli other names in what people have decided. What they have written keeps its words.
import type { SharedDoc } from '@/collab/doc';
import { META } from '@/collab/format';
import { contentsSchema, writeContents, type Contents } from '@/collab/history/decisions';
import { fieldsOf } from '@/collab/history/differences';
import { JOINT } from '@/collab/notes/notes';
import { SHEET } from '@/collab/sheets/sheet';
import { wholeContents } from '@/collab/sync/rebuild';
import type { Renames } from '@/engine/recording/renames';
import { AOIS } from './aois';
import { FOCUS, onRenamedStimuli } from './focus';
import { MEMBERSHIP } from './groups';
import { PARTICIPANTS } from './participants';
import { NAME_FIELDS, NAME_KEYS, Renaming } from './renaming';

export class NewNames {
  private readonly people: Renaming;
  private readonly participants: Map<string, string>;
  private readonly stimuli: Map<string, string>;

  /** Where two are merged, what was decided of the one who had the name stands, unless the renamed one `displaces` it. */
  constructor(
    renames: Renames,
    private readonly displaces = false,
  ) {
    this.participants = new Map(renames.participants);
    this.stimuli = new Map(renames.stimuli);
    this.people = new Renaming(this.participants, new Set(), 'keep the prose');
  }

  private onStimuli(value: unknown, field = ''): unknown {
    if (typeof value === 'string') return field === 'stimulus' ? (this.stimuli.get(value) ?? value) : value;
    if (Array.isArray(value))
      return NAME_FIELDS.includes(field) ? [...new Set(value)] : value.map((item) => this.onStimuli(item));
    if (typeof value !== 'object' || value === null || field === 'region') return value;
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, this.onStimuli(inner, key)]));
  }

  /** Any JSON that holds views or tasks. */
  within(value: unknown): unknown {
    return this.onStimuli(this.people.within(value));
  }

  /** Leaves one of the entries that would get the same key. */
  private withoutLosers(root: string, entries: Contents[string]): Contents[string] {
    const winners = new Map<string, string>();
    for (const key of Object.keys(entries)) {
      const prefix = NAME_KEYS[root]?.exec(key)?.[0];
      const name = prefix === undefined ? undefined : this.participants.get(key.slice(prefix.length));
      const target = name === undefined ? key : prefix + name;
      if (!winners.has(target) || (name !== undefined) === this.displaces) winners.set(target, key);
    }
    return Object.fromEntries([...winners.values()].map((key) => [key, entries[key]]));
  }

  /** Stimuli that are merged often have the very same AOIs, which must not come twice. */
  private withoutTwins(aois: Contents[string]): Contents[string] {
    const isMoved = (aoi: unknown): boolean => this.stimuli.has(String(fieldsOf(aoi).stimulus));
    const seen = new Set<string>();
    const twins = Object.entries(aois)
      .sort(([, a], [, b]) => Number(isMoved(a) !== this.displaces) - Number(isMoved(b) !== this.displaces))
      .filter(([, aoi]) => {
        const { stimulus, name, region } = fieldsOf(this.onStimuli(aoi));
        const isConcerned = [...this.stimuli.values()].includes(String(stimulus));
        return isConcerned && seen.size === seen.add(JSON.stringify([stimulus, name, region])).size;
      })
      .map(([id]) => id);
    return Object.fromEntries(Object.entries(aois).filter(([id]) => !twins.includes(id)));
  }

  /** A whole document of any kind, or a version. */
  contents(contents: Contents): Contents {
    const prepared = { ...contents };
    if (AOIS in contents) prepared[AOIS] = this.withoutTwins(contents[AOIS]);
    if (FOCUS in contents) prepared[FOCUS] = onRenamedStimuli(contents[FOCUS], this.stimuli);
    for (const root of [PARTICIPANTS, MEMBERSHIP, SHEET])
      if (root in contents) prepared[root] = this.withoutLosers(root, contents[root]);
    return contentsSchema.parse(this.onStimuli(this.people.contents(prepared)));
  }

  /** It writes only what differs, so that colleagues' edits elsewhere survive. */
  apply(doc: SharedDoc): void {
    const before = wholeContents(doc);
    const after = this.contents(before);
    const differs = (root: string): boolean => JSON.stringify(before[root]) !== JSON.stringify(after[root]);
    writeContents(
      doc,
      after,
      Object.keys(after).filter((root) => root !== JOINT && root !== META && differs(root)),
    );
  }
}
