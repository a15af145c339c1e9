import { randomUUID } from 'node:crypto';
import { and, eq } from 'drizzle-orm';
import type { Sql } from '@/db/database';
import { accounts, sessions, users } from '@/db/schema/identity';

export type User = Pick<typeof users.$inferSelect, 'id' | 'name' | 'kind' | 'color'>;

const userFields = { id: users.id, name: users.name, kind: users.kind, color: users.color };

export async function createUser(
  sql: Sql,
  name: string,
  kind: User['kind'],
  palette: readonly string[],
  id: string = randomUUID(),
): Promise<User> {
  const color = palette[(await sql.$count(users)) % palette.length];
  // better-auth needs an address for everyone; .invalid is reserved for ones that cannot exist.
  await sql.insert(users).values({ id, name, kind, color, email: `${id}@jointgaze.invalid` });
  return { id, name, kind, color };
}

export const findAdministrator = async (sql: Sql): Promise<User | undefined> =>
  (await sql.select(userFields).from(users).where(eq(users.kind, 'administrator')).orderBy(users.createdAt)).at(0);

export const isEmailTaken = async (sql: Sql, email: string): Promise<boolean> =>
  (await sql.$count(users, eq(users.email, email))) > 0;

export const hasPassword = async (sql: Sql, userId: string): Promise<boolean> =>
  (await sql.$count(accounts, and(eq(accounts.userId, userId), eq(accounts.providerId, 'credential')))) > 0;

export async function updateUser(sql: Sql, id: string, fields: Partial<Pick<User, 'name' | 'kind'>>): Promise<void> {
  await sql.update(users).set(fields).where(eq(users.id, id));
}

export async function setCredentials(sql: Sql, userId: string, email: string, passwordHash: string): Promise<void> {
  await sql.update(users).set({ email }).where(eq(users.id, userId));
  await sql
    .insert(accounts)
    .values({ id: randomUUID(), userId, accountId: userId, providerId: 'credential', password: passwordHash });
}

/** Only someone who has a password. */
export const findByEmail = async (sql: Sql, email: string): Promise<User | undefined> =>
  (
    await sql
      .select(userFields)
      .from(users)
      .innerJoin(accounts, and(eq(accounts.userId, users.id), eq(accounts.providerId, 'credential')))
      .where(eq(users.email, email))
  ).at(0);

/** Also ends all their sessions. */
export async function replacePassword(sql: Sql, userId: string, password: string): Promise<void> {
  await sql
    .update(accounts)
    .set({ password })
    .where(and(eq(accounts.userId, userId), eq(accounts.providerId, 'credential')));
  await sql.delete(sessions).where(eq(sessions.userId, userId));
}

/** An identity provider's name for a person. */
export interface ProviderSubject {
  issuer: string;
  subject: string;
}

export const findUserOf = async (sql: Sql, { issuer, subject }: ProviderSubject): Promise<string | undefined> =>
  (
    await sql
      .select({ userId: accounts.userId })
      .from(accounts)
      .where(and(eq(accounts.providerId, issuer), eq(accounts.accountId, subject)))
  ).at(0)?.userId;

export async function linkSubject(sql: Sql, userId: string, { issuer, subject }: ProviderSubject): Promise<void> {
  await sql.insert(accounts).values({ id: randomUUID(), userId, providerId: issuer, accountId: subject });
}
