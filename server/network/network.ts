// Opens a server in local mode to the network. It then also listens on one of the machine's addresses, by HTTPS, and
// treats requests there as team mode does.
import { once } from 'node:events';
import { createServer, type Server } from 'node:https';
import type { Sql } from '@/db/database';
import { takingTurns } from '@/db/driver';
import { findAdministrator, hasPassword } from '@/db/queries/users';
import { Site } from '@/server/access/site';
import { refusal } from '@/server/refusal';
import { ownAddresses } from './addresses';
import { hostFor, ownCertificate, type Certificate } from './certificate';

export interface NetworkOptions {
  /** Whether to open as soon as the administrator has a password. */
  atStart?: boolean;
  /** The only address to offer, in place of the machine's own. */
  address?: string;
  certificate?: Certificate;
}

interface Host {
  sql: Sql;
  folder: string;
  port: number;
  /** Has the server answer as that site. Resolves with a function that ends this. */
  serve(server: Server, site: Site): Promise<() => Promise<void>>;
}

export interface OpenNetwork {
  url: string;
  /** Of the certificate, if JointGaze made it. */
  fingerprint: string | null;
}

export class Network {
  current: OpenNetwork | null = null;
  /** Whether it is to open once the administrator has a password. */
  isWaiting: boolean;
  private stop: (() => Promise<void>) | undefined;
  private readonly turn = takingTurns();

  constructor(
    private readonly host: Host,
    private readonly options: NetworkOptions = {},
  ) {
    this.isWaiting = options.atStart ?? false;
  }

  get addresses(): string[] {
    return this.options.address ? [this.options.address] : ownAddresses();
  }

  async needsPassword(): Promise<boolean> {
    const administrator = await findAdministrator(this.host.sql);
    return !administrator || !(await hasPassword(this.host.sql, administrator.id));
  }

  async openIfWaiting(): Promise<void> {
    if (this.isWaiting && !(await this.needsPassword())) await this.open();
  }

  open(address = this.addresses.at(0)): Promise<void> {
    return this.turn(async () => {
      if (this.current) return;
      if (address === undefined) throw refusal('CONFLICT', 'This machine is not connected to a network.');
      if (!this.addresses.includes(address)) throw refusal('BAD_REQUEST', `This machine has no address ${address}.`);
      const { folder, port, serve } = this.host;
      const certificate = this.options.certificate ?? (await ownCertificate(folder, address));
      const url = new URL(`https://${hostFor(certificate, address)}:${port}`).origin;
      const server = createServer({ cert: certificate.cert, key: certificate.key, requestTimeout: 0 });
      const finish = await serve(server, new Site(url, true));
      await once(server.listen(port, address), 'listening').catch((error: Error) => {
        throw refusal('CONFLICT', `Cannot listen on ${address}:${port}: ${error.message}`);
      });
      this.stop = async () => {
        server.close();
        await finish();
        server.closeAllConnections();
      };
      this.current = { url, fingerprint: certificate.isOwn ? certificate.fingerprint : null };
      this.isWaiting = false;
    });
  }

  close(): Promise<void> {
    return this.turn(async () => {
      await this.stop?.();
      this.stop = undefined;
      this.current = null;
    });
  }
}
