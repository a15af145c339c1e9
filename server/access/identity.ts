import { createHash, randomBytes } from 'node:crypto';
import { betterAuth } from 'better-auth';
import { APIError, createAuthEndpoint } from 'better-auth/api';
import { setSessionCookie } from 'better-auth/cookies';
import { z } from 'zod';
import { authAdapter } from '@/db/auth-adapter';
import type { Sql } from '@/db/database';
import { keepValue } from '@/db/queries/installation';
import type { User } from '@/db/queries/users';
import { refusal } from '@/server/refusal';
import type { Site } from './site';

/** A guest has no other way back in, so sessions are long. Each visit to the page renews one. */
const SESSION_SECONDS = 365 * 24 * 3600;

/** Sessions and passwords. Methods add the cookies that the browser must get to `response`. */
export interface Identity {
  userOf(request: Headers, response?: Headers): Promise<User | null>;
  /** Signs in a user who has proved who they are in another way, such as by a link. */
  startSession(userId: string, response: Headers): Promise<void>;
  signIn(email: string, password: string, response: Headers): Promise<void>;
  signOut(request: Headers, response: Headers): Promise<void>;
  hashPassword(password: string): Promise<string>;
}

const userSchema = z.object({
  id: z.string(),
  name: z.string(),
  color: z.string(),
  kind: z.enum(['administrator', 'account', 'limited', 'guest']),
});

const startSession = createAuthEndpoint.serverOnly(
  { method: 'POST', body: z.object({ userId: z.string() }) },
  async (ctx) => {
    const { internalAdapter } = ctx.context;
    const user = await internalAdapter.findUserById(ctx.body.userId);
    if (!user) throw new Error('No such user');
    await setSessionCookie(ctx, { user, session: await internalAdapter.createSession(user.id) });
    return ctx.json({});
  },
);

function passCookies(from: { headers?: Headers }, to: Headers | undefined): void {
  for (const cookie of from.headers?.getSetCookie() ?? []) to?.append('set-cookie', cookie);
}

/** better-auth's own routes are not mounted: everything goes through our procedures, and so through our origin check. */
export async function createIdentity(sql: Sql, site: Site): Promise<Identity> {
  const secret = await keepValue(sql, 'secret', randomBytes(32).toString('base64url'));
  const auth = betterAuth({
    baseURL: site.url,
    secret,
    database: authAdapter(sql),
    telemetry: { enabled: false },
    logger: { disabled: true },
    emailAndPassword: { enabled: true, disableSignUp: true },
    session: { expiresIn: SESSION_SECONDS },
    user: { additionalFields: { kind: { type: 'string', input: false }, color: { type: 'string', input: false } } },
    advanced: {
      // Cookies ignore ports, so two installations on one host need different names.
      cookiePrefix: `jointgaze-${createHash('sha256').update(secret).digest('hex').slice(0, 8)}`,
      useSecureCookies: site.url.startsWith('https:'),
    },
    plugins: [{ id: 'links', endpoints: { startSession } }],
  });

  return {
    async userOf(headers, response) {
      // Renew only where the new cookie can be passed on, or it would expire before the session does.
      const result = await auth.api.getSession({ headers, query: { disableRefresh: !response }, returnHeaders: true });
      passCookies(result, response);
      return result.response ? userSchema.parse(result.response.user) : null;
    },
    startSession: async (userId, response) =>
      passCookies(await auth.api.startSession({ body: { userId }, returnHeaders: true }), response),
    async signIn(email, password, response) {
      try {
        passCookies(await auth.api.signInEmail({ body: { email, password }, returnHeaders: true }), response);
      } catch (error) {
        if (error instanceof APIError && error.statusCode < 500)
          throw refusal('UNAUTHORIZED', 'That email address and password do not match an account.');
        throw error;
      }
    },
    signOut: async (headers, response) =>
      passCookies(await auth.api.signOut({ headers, returnHeaders: true }), response),
    hashPassword: async (password) => (await auth.$context).password.hash(password),
  };
}
