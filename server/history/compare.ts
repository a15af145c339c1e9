import { docOf } from '@/collab/history/decisions';
import { describeAnalysis } from '@/collab/history/describe-analysis';
import { compareContents, listOf, same, type Deed } from '@/collab/history/differences';
import { readAois, type StoredAoi } from '@/collab/study/aois';
import type { Sql } from '@/db/database';
import { listImports } from '@/db/queries/recordings';
import type { Version } from '@/db/queries/versions';

type State = Pick<Version, 'decisions' | 'holdings'>;

export interface Comparison {
  deeds: Deed[];
  /** The AOIs whose outline differs. A region is null where the AOI does not exist. */
  outlines: (Pick<StoredAoi, 'id' | 'name' | 'color' | 'stimulus'> & { before: unknown; after: unknown })[];
}

async function describeHoldings(
  sql: Sql,
  studyId: string,
  before: State['holdings'],
  after: State['holdings'],
): Promise<Deed[]> {
  const all = await listImports(sql, studyId, { imports: [...before.imports, ...after.imports] });
  const imports = all.flatMap(({ id, details }) => {
    const [was, is] = [before.imports.includes(id), after.imports.includes(id)];
    return was === is
      ? []
      : [`${is ? 'imported' : 'removed the import of'} ${listOf(details.originals.map(({ name }) => name))}`];
  });
  const onlyIn = (a: State['holdings'], b: State['holdings']): string[] =>
    a.media.flatMap((row) => (b.media.some((other) => same(row, other)) ? [] : [row.stimulus]));
  const pictured = [...new Set([...onlyIn(before, after), ...onlyIn(after, before)])];
  return [...imports, ...(pictured.length > 0 ? [`changed the image or video of ${listOf(pictured)}`] : [])].map(
    (text) => ({ text }),
  );
}

export async function compareStates(sql: Sql, studyId: string, before: State, after: State): Promise<Comparison> {
  const [was, is] = [before, after].map(
    ({ decisions }) => new Map(readAois(docOf(decisions)).map((aoi) => [aoi.id, aoi])),
  );
  return {
    deeds: [
      ...(await describeHoldings(sql, studyId, before.holdings, after.holdings)),
      ...describeAnalysis(compareContents(before.decisions, after.decisions)),
    ],
    outlines: [...new Map([...was, ...is]).values()]
      .map(({ id, name, color, stimulus }) => ({
        id,
        name,
        color,
        stimulus,
        before: was.get(id)?.region ?? null,
        after: is.get(id)?.region ?? null,
      }))
      .filter((outline) => !same(outline.before, outline.after)),
  };
}
