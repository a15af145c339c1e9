import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';

export const START_LINK_MINUTES = 60;

const digest = (token: string): Buffer => createHash('sha256').update(token).digest();

/** The link in the start-up message, which signs in the administrator. It is new at each start, and expires. */
export class StartLink {
  readonly token = randomBytes(24).toString('base64url');
  private readonly expiresAt = Date.now() + START_LINK_MINUTES * 60_000;

  accepts(token: string): boolean {
    return Date.now() < this.expiresAt && timingSafeEqual(digest(token), digest(this.token));
  }
}
