// A version's decisions and an import's AOIs can be as large as a whole document, so they are stored as files of JSON.
import type { Contents } from '@/collab/history/decisions';
import type { PlacedAoi } from '@/engine/aoi/aoi-file';

export const encodeJson = (value: unknown): Uint8Array => new TextEncoder().encode(JSON.stringify(value));

/** The server wrote these files itself, so they are not checked again. */
function decodeJson<T>(bytes: Uint8Array): T {
  const value: T = JSON.parse(new TextDecoder().decode(bytes));
  return value;
}

export const decodeDecisions = decodeJson<Contents>;
export const decodeAois = decodeJson<PlacedAoi[]>;
