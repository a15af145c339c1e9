import { stat } from 'node:fs/promises';
import { stageBytes } from '@/db/file-store';
import { listImports } from '@/db/queries/recordings';
import { listStudies } from '@/db/queries/studies';
import type { User } from '@/db/queries/users';
import { writeAoiFile } from '@/engine/aoi/files/own';
import { FILM } from '@/engine/demo/film';
import { DEMO_NAME, simulateDemo } from '@/engine/demo/study';
import { EXPERIMENT_NAME } from '@/engine/demo/visual-world';
import type { Upload } from '@/server/jobs/prepare-import';
import { packagePath } from '@/server/package-root';
import type { Services } from '@/server/services';
import { NEW_STUDY } from './known';
import { storeImport } from './store-import';

export const DEMOS = ['routes', 'experiment'] as const;
type Demo = (typeof DEMOS)[number];

async function writeRoutes(scratch: string): Promise<Upload[]> {
  const demo = simulateDemo();
  const uploads = await Promise.all(
    [...demo.files, { name: 'aois.json', text: writeAoiFile(demo.aois, demo.cuts) }].map(async ({ name, text }) => {
      const bytes = Buffer.from(text);
      return { name, size: bytes.length, path: (await stageBytes(scratch, bytes)).path };
    }),
  );
  const film = packagePath('engine', 'demo', 'film.webm');
  return [...uploads, { name: `${FILM.name}.webm`, path: film, size: (await stat(film)).size }];
}

/** People rename their copies, so each is told by its files. */
async function demoIn({ database }: Services, studyId: string): Promise<Demo> {
  const [first] = await listImports(database.sql, studyId);
  return first?.details.originals.some(({ name }) => name.endsWith('.asc')) ? 'experiment' : 'routes';
}

/** The id of the user's own copy of a demo, which is imported like any other study the first time. */
export async function openDemo(services: Services, user: User, demo: Demo): Promise<string> {
  for (const { study, role } of await listStudies(services.database.sql, user.id, false))
    if (study.simulated && !study.archived && role === 'owner' && (await demoIn(services, study.id)) === demo)
      return study.id;
  return services.staging.withFolder(async (scratch) => {
    const uploads =
      demo === 'routes' ? await writeRoutes(scratch) : await services.pool.run('writeExperiment', { folder: scratch });
    const prepared = await services.pool.prepareImport({ uploads, options: new Map(), study: NEW_STUDY, scratch })
      .result;
    if ('fault' in prepared) throw new Error(prepared.fault);
    return storeImport(services, prepared, {
      name: demo === 'routes' ? DEMO_NAME : EXPERIMENT_NAME,
      simulated: true,
      ownerId: user.id,
    });
  });
}
