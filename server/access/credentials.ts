import { z } from 'zod';
import type { Sql } from '@/db/database';
import { isEmailTaken, setCredentials } from '@/db/queries/users';
import { refusal } from '@/server/refusal';
import type { Identity } from './identity';

export const emailSchema = z.string().trim().toLowerCase().pipe(z.email('Enter a valid email address.'));

export const credentialsSchema = z.object({
  email: emailSchema,
  password: z
    .string()
    .min(10, 'A password needs at least 10 characters.')
    .max(128, 'A password can have at most 128 characters.'),
});

export async function giveCredentials(
  sql: Sql,
  identity: Identity,
  userId: string,
  { email, password }: z.infer<typeof credentialsSchema>,
): Promise<void> {
  if (await isEmailTaken(sql, email))
    throw refusal('CONFLICT', 'There is already an account with this email address. Sign in instead.');
  await setCredentials(sql, userId, email, await identity.hashPassword(password));
}
