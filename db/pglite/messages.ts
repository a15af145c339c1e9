export interface ThreadSetup {
  folder: string;
  migrationsFolder: string;
}

export type Request = { type: 'query'; text: string; params: unknown[]; arrays: boolean } | { type: 'close' };

/** One reply follows start-up and one each request, in order. */
export type Reply = { rows: unknown[] } | { error: string };
