// The entry point of the process that makes an empty database. That takes several times the memory of running one,
// and only a process that ends gives it back.
import { PGlite } from '@electric-sql/pglite';

await (await PGlite.create(process.argv[2])).close();
