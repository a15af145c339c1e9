import { listOf, same, type HistoryEntry } from '@/collab/history/differences';
import type { Sql } from '@/db/database';
import { listImports } from '@/db/queries/recordings';
import { readHoldings, type Version } from '@/db/queries/versions';
import type { Holdings } from '@/db/schema/history';
import type { VersionDifferences } from '@/server/jobs/compare-versions';
import type { Services } from '@/server/services';

async function describeHoldings(sql: Sql, studyId: string, before: Holdings, after: Holdings): Promise<HistoryEntry[]> {
  const all = await listImports(sql, studyId, { imports: [...before.imports, ...after.imports] });
  const imports = all.flatMap(({ id, details }) => {
    const was = before.imports.includes(id);
    const is = after.imports.includes(id);
    return was === is
      ? []
      : [`${is ? 'imported' : 'removed the import of'} ${listOf(details.originals.map(({ name }) => name))}`];
  });
  const onlyIn = (a: Holdings, b: Holdings): string[] =>
    a.media.flatMap((row) => (b.media.some((other) => same(row, other)) ? [] : [row.stimulus]));
  const pictured = [...new Set([...onlyIn(before, after), ...onlyIn(after, before)])];
  return [...imports, ...(pictured.length > 0 ? [`changed the image or video of ${listOf(pictured)}`] : [])].map(
    (text) => ({ text }),
  );
}

/** What differs between a version and a later one, or else the study as it is now. */
export async function compareWith(
  { database: { sql }, files, rooms, pool }: Services,
  before: Version,
  after: Version | undefined,
): Promise<VersionDifferences> {
  const { studyId } = before;
  const compareTo = (path: string): Promise<VersionDifferences> =>
    pool.run('compareVersions', { before: files.pathOf(before.decisionsFile), after: path });
  const { deeds, outlines } = after
    ? await compareTo(files.pathOf(after.decisionsFile))
    : await files.withStaged(await rooms.read(studyId, 'analysis', 'decisions', undefined), ({ path }) =>
        compareTo(path),
      );
  const holdings = after?.holdings ?? (await readHoldings(sql, studyId));
  return { deeds: [...(await describeHoldings(sql, studyId, before.holdings, holdings)), ...deeds], outlines };
}
