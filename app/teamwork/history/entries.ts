// History as it is read: a person's run of entries under one heading, with the versions in between.
import type { Outputs } from '@/app/client/api';

type Listed = Outputs['history']['list'];
export type VersionHeading = Listed['versions'][number];
type ListedEntry = Listed['deeds'][number];

export type HistoryItem = { time: number } & ({ version: VersionHeading } | { authorId: string; deeds: ListedEntry[] });

const RUN_MS = 10 * 60_000;

/** Newest first. `complete` says whether there are no older entries than these. */
export function entriesOf({ deeds, versions }: Listed, complete: boolean): HistoryItem[] {
  const oldest = complete ? 0 : Date.parse(deeds.at(-1)?.createdAt ?? '');
  const all: HistoryItem[] = [
    ...deeds.map((line) => ({ time: Date.parse(line.createdAt), authorId: line.authorId, deeds: [line] })),
    ...versions
      .map((version) => ({ time: Date.parse(version.createdAt), version }))
      .filter(({ time }) => time >= oldest),
  ].sort((a, b) => b.time - a.time);
  const entries: HistoryItem[] = [];
  for (const entry of all) {
    const last = entries.at(-1);
    if (
      !last ||
      !('deeds' in last) ||
      !('deeds' in entry) ||
      last.authorId !== entry.authorId ||
      last.time - entry.time > RUN_MS
    )
      entries.push(entry);
    else if (entry.deeds[0].text !== last.deeds.at(-1)?.text) last.deeds.push(entry.deeds[0]);
  }
  return entries;
}
