// Signing in with a university's account: the authorisation code flow, with PKCE, state and nonce.
import * as openid from 'openid-client';
import { z } from 'zod';
import type { ProviderSubject } from '@/db/queries/users';
import { cleanName } from '@/engine/words';
import { refusal } from '@/server/refusal';
import { isLoopback } from './site';

export interface OidcSettings {
  issuer: string;
  clientId: string;
  clientSecret?: string;
  /** Completes "Sign in with". */
  name: string;
  /** The email domains that may come in. If empty, everyone whom the provider knows may. */
  domains: string[];
}

/** What the browser keeps between leaving for the provider and coming back. */
export const attemptSchema = z.object({ verifier: z.string(), state: z.string(), nonce: z.string(), next: z.string() });
export type Attempt = z.infer<typeof attemptSchema>;

const text = z.string().optional().catch(undefined);
const profileSchema = z.object({
  name: text,
  preferred_username: text,
  email: text,
  email_verified: z.unknown().optional(),
});

/** Uses Basic authentication, which is the standard's default, unless the provider takes the secret only in the body. */
const sendSecret =
  (secret: string): openid.ClientAuth =>
  (provider, ...request) => {
    const methods = provider.token_endpoint_auth_methods_supported ?? [];
    const inBody = methods.includes('client_secret_post') && !methods.includes('client_secret_basic');
    return (inBody ? openid.ClientSecretPost : openid.ClientSecretBasic)(secret)(provider, ...request);
  };

export class Oidc {
  readonly name: string;
  private configuration: openid.Configuration | undefined;

  constructor(
    private readonly settings: OidcSettings,
    private readonly returnUrl: string,
  ) {
    this.name = settings.name;
  }

  /** Finds the provider's settings at the first sign-in, so that the server starts while the provider is down. */
  private async discover(): Promise<openid.Configuration> {
    const { issuer, clientId, clientSecret } = this.settings;
    const url = new URL(issuer);
    return (this.configuration ??= await openid.discovery(
      url,
      clientId,
      undefined,
      clientSecret ? sendSecret(clientSecret) : openid.None(),
      { timeout: 10, execute: isLoopback(url.hostname) ? [openid.allowInsecureRequests] : [] },
    ));
  }

  async begin(next: string): Promise<{ url: URL; attempt: Attempt }> {
    const attempt = {
      verifier: openid.randomPKCECodeVerifier(),
      state: openid.randomState(),
      nonce: openid.randomNonce(),
      next,
    };
    const url = openid.buildAuthorizationUrl(await this.discover(), {
      redirect_uri: this.returnUrl,
      scope: 'openid profile email',
      code_challenge: await openid.calculatePKCECodeChallenge(attempt.verifier),
      code_challenge_method: 'S256',
      state: attempt.state,
      nonce: attempt.nonce,
    });
    return { url, attempt };
  }

  /** `search` is the query with which the provider sent the browser back. */
  async finish(search: string, { verifier, state, nonce }: Attempt): Promise<ProviderSubject & { name: string }> {
    const configuration = await this.discover();
    const tokens = await openid.authorizationCodeGrant(configuration, new URL(this.returnUrl + search), {
      pkceCodeVerifier: verifier,
      expectedState: state,
      expectedNonce: nonce,
    });
    const claims = tokens.claims();
    if (!claims) throw new Error('The provider sent no ID token');
    // Many providers keep the profile out of the token.
    const asksMore = !(claims.name && claims.email) && configuration.serverMetadata().userinfo_endpoint;
    const more = asksMore ? await openid.fetchUserInfo(configuration, tokens.access_token, claims.sub) : {};
    const profile = profileSchema.parse({ ...more, ...claims });
    const { domains } = this.settings;
    const domain = String(profile.email_verified) === 'false' ? '' : (profile.email?.split('@').at(-1) ?? '');
    if (domains.length > 0 && !domains.includes(domain.toLowerCase()))
      throw refusal('FORBIDDEN', 'This server is not open to that account.');
    const name = cleanName(profile.name ?? profile.preferred_username ?? profile.email?.split('@')[0] ?? '');
    return { issuer: claims.iss, subject: claims.sub, name: name.slice(0, 80) || 'Unnamed' };
  }
}
