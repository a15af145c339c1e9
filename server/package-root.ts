import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

function findRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) || dirname(folder) === folder ? folder : findRoot(dirname(folder));
}

const root = findRoot(import.meta.dirname);

/** A path inside this package, whether it runs from a checkout or is installed. */
export const packagePath = (...parts: string[]): string => join(root, ...parts);

/** The parts of the package that opening a database needs. */
export const DATABASE_CODE = {
  threadFile: packagePath('dist', 'database-thread.js'),
  initializerFile: packagePath('dist', 'database-initializer.js'),
  migrationsFolder: packagePath('db', 'migrations'),
};
