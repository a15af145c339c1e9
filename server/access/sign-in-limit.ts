import type { Database } from '@/db/database';
import { addTicket, countTickets, deleteTickets } from '@/db/queries/tickets';
import { refusal } from '@/server/refusal';

const MINUTES = 15;
/** A stranger's guesses use up their own allowance long before the account's. A lecture hall can share one address. */
export const ATTEMPTS = { accountFromAddress: 10, account: 100, address: 300 };

/** Counts an attempt before it is made, so that many at once gain nothing. The counts are in the database, for all servers. */
export async function limitSignIn(
  database: Database,
  { email, address }: { email: string; address: string },
  attempt: () => Promise<void>,
): Promise<void> {
  const both = `both ${address} ${email}`;
  const account = `account ${email}`;
  const limits = [
    [both, ATTEMPTS.accountFromAddress],
    [account, ATTEMPTS.account],
    [`address ${address}`, ATTEMPTS.address],
  ] as const;
  await database.transaction(async (sql) => {
    for (const [key, most] of limits) {
      if ((await countTickets(sql, 'sign-in', key)) >= most)
        throw refusal(
          'TOO_MANY_REQUESTS',
          `There have been too many attempts to sign in. Try again in ${MINUTES} minutes.`,
        );
      await addTicket(sql, 'sign-in', key, MINUTES);
    }
  });
  await attempt();
  for (const key of [both, account]) await deleteTickets(database.sql, 'sign-in', key);
}
