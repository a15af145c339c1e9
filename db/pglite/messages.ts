export type DatabaseRequest = { type: 'query'; text: string; params: unknown[]; arrays: boolean } | { type: 'close' };

/** One reply follows start-up and one each request, in order. After a `fatal` error, the thread is of no more use. */
export type Reply = { rows: unknown[] } | { error: string; code?: string; fatal: boolean };
