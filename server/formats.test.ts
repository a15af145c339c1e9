// Each file in testing/formats is a backup that JointGaze took at that format version, beside what its page could then
// read. Never change one: add one for each new format.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { sql } from 'drizzle-orm';
import { unzipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import * as Y from 'yjs';
import { DOCUMENT_FORMAT } from '@/collab/format';
import { drawAoi } from '@/collab/study/aois';
import { docFrom } from '@/collab/sync/rebuild';
import { DATA_FORMAT } from '@/db/data-folder';
import { appendUpdates, contentsOf, loadDocument } from '@/db/queries/documents';
import { rect } from '@/engine/testing/fixtures';
import { ARCHIVE_FORMAT } from './archive/format';
import { restoreBackup } from './backup/restore';
import { DATABASE_CODE } from './package-root';
import { scratchFolder } from './testing/folders';
import { readWholeStudy } from './testing/full-study';
import { saved, startLab } from './testing/harness';
import { jointgaze } from './testing/process';

const FOLDER = join(import.meta.dirname, 'testing', 'formats');
const FORMATS = Array.from({ length: DATA_FORMAT }, (_, i) => i + 1);

test('every format has its files', () => {
  const wanted = FORMATS.flatMap((format) => [`${format}.json`, `${format}.zip`]);
  expect(readdirSync(FOLDER)).toEqual(expect.arrayContaining([...wanted, `archive-${ARCHIVE_FORMAT}.jointgaze`]));
});

test.each(FORMATS)('data of format %i opens whole, with its history, and takes edits', async (format) => {
  const data = scratchFolder();
  await restoreBackup(join(FOLDER, `${format}.zip`), { ...DATABASE_CODE, folder: data }, false);
  expect(JSON.parse(readFileSync(join(data, 'format.json'), 'utf8'))).toEqual({ format });
  const lab = await startLab({ data });
  onTestFinished(lab.close);
  const owner = await lab.administrator();
  const then = JSON.parse(readFileSync(join(FOLDER, `${format}.json`), 'utf8'));
  const now = await readWholeStudy(owner, then.study.id);
  // Later versions add starting boards at the end.
  now.documents.boards = now.documents.boards.slice(0, then.documents.boards.length);
  expect(now).toMatchObject(then);
  expect(now.history.deeds.map(({ text }) => text)).toContain('added the AOI AOI 1 on map');
  const session = await owner.open(then.study.id);
  session.edit((doc) => drawAoi(doc, 'map', rect('', 0, 0, 5, 5).region));
  await saved(session);
});

test('a backup is not read as a recording, zipped or as a folder', () => {
  const [zip, folder] = [join(FOLDER, '2.zip'), scratchFolder()];
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync(zip)))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  for (const path of [zip, folder]) {
    const { stdout, stderr } = jointgaze('analyze', 'metrics', path);
    expect([stdout, stderr]).toEqual(['', expect.stringContaining(`${path} is a backup of a whole installation`)]);
  }
});

test('a document or a database from a newer version is refused', async () => {
  const lab = await startLab();
  const owner = await lab.administrator();
  const studyId = await owner.import();
  const { database, files } = lab.server.services;
  const key = { studyId, room: 'analysis' };
  const doc = docFrom(await files.readContents(contentsOf(await loadDocument(database.sql, key))));
  doc.getMap('meta').set('format', DOCUMENT_FORMAT + 1);
  await appendUpdates(database.sql, key, [{ author: null, data: Y.encodeStateAsUpdate(doc), file: null }]);
  lab.server.services.rooms.drop(studyId);
  expect((await (await owner.socket(`${studyId}/analysis`)).closed).reason).toMatch(/saved by a newer JointGaze/);
  await lab.server.services.database.sql.execute(sql`update installation set value = '99' where key = 'format'`);
  await lab.close();
  await expect(startLab({ data: lab.data })).rejects.toThrow(/newer JointGaze \(format 99/);
});
