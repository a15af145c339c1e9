import { drizzleAdapter } from 'better-auth/adapters/drizzle';
import type { Sql } from './database';
import { accounts, sessions, users, verifications } from './schema/identity';

export const authAdapter = (sql: Sql): ReturnType<typeof drizzleAdapter> =>
  drizzleAdapter(sql, {
    provider: 'pg',
    schema: { user: users, session: sessions, account: accounts, verification: verifications },
  });
