import { Socket } from 'node:net';
import pg from 'pg';

/** When a query has waited this long, the database is asked whether it still answers at all. */
const SUSPICIOUS_MS = 2000;
const ANSWER_MS = 5000;

/**
 * The sockets to one PostgreSQL. A frozen server keeps them open and says nothing, so its queries would wait for ever.
 * A time limit cannot tell that from a long query, but a new connection that gets no answer can.
 */
export class PostgresSockets {
  private readonly sockets = new Set<Socket>();
  private probing = false;

  constructor(private readonly url: string) {}

  /** The settings of a connection that is watched. */
  get settings(): pg.ClientConfig {
    return {
      connectionString: this.url,
      application_name: 'jointgaze',
      keepAlive: true,
      stream: () => {
        const socket = new Socket();
        this.sockets.add(socket);
        return socket.on('close', () => this.sockets.delete(socket));
      },
    };
  }

  /** Waits for a query, which fails if the database turns out to be frozen. */
  watch<T>(query: Promise<T>): Promise<T> {
    const timer = setInterval(() => void this.probe(), SUSPICIOUS_MS).unref();
    return query.finally(() => clearInterval(timer));
  }

  cutAll(): void {
    for (const socket of this.sockets) socket.destroy(new Error('The database does not answer'));
  }

  /** A refusal is an answer too, so only silence cuts the connections. */
  private async probe(): Promise<void> {
    if (this.probing) return;
    this.probing = true;
    const deadline = setTimeout(() => this.cutAll(), ANSWER_MS).unref();
    const client = new pg.Client(this.settings);
    client.on('error', () => {});
    await client
      .connect()
      .then(() => client.query('select 1'))
      .catch(() => {});
    await client.end();
    clearTimeout(deadline);
    this.probing = false;
  }
}
