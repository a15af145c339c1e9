import { fingerprint } from '@/engine/recording/fingerprint';
import type { Scanpath } from '@/engine/recording/scanpath';
import { count, listSome } from '@/engine/words';
import type { FileLog } from './report';
import { ROW_USES } from './ledger';

/** Two people can make the same two or three fixations by chance, but not this many. */
const TELLING_LENGTH = 5;

const READ_BEFORE = 'of scanpaths that were read before';

export interface KnownScanpath {
  participant: string;
  stimulus: string;
  fingerprint: string;
}

/** Notices a recording that was read before, from another file or in an earlier import. */
export class Duplicates {
  private readonly sources = new Map<string, string>();
  private readonly owners = new Map<string, string>();

  constructor(inStudy: readonly KnownScanpath[]) {
    this.remember(inStudy, 'the study');
  }

  private static keyOf({ participant, stimulus, fingerprint }: KnownScanpath): string {
    return [participant, stimulus, fingerprint].join('\n');
  }

  private remember(known: readonly KnownScanpath[], source: string): void {
    for (const entry of known) {
      this.sources.set(Duplicates.keyOf(entry), source);
      this.owners.set(entry.fingerprint, entry.participant);
    }
  }

  /** Leaves out what was read before under the same names. Under another participant's name, it stays, with a warning. */
  sift(paths: readonly Scanpath[], log: FileLog): Scanpath[] {
    const entries = paths.map((path) => ({ ...path, path, fingerprint: fingerprint(path) }));
    const earlier = entries.flatMap((entry) => this.sources.get(Duplicates.keyOf(entry)) ?? []);
    const fresh = entries.filter((entry) => !this.sources.has(Duplicates.keyOf(entry)));
    if (earlier.length > 0 && fresh.length === 0) for (const use of ROW_USES) log.ledger.takeBack(use, READ_BEFORE);
    for (const { x, samples } of entries.filter((entry) => this.sources.has(Duplicates.keyOf(entry))))
      log.ledger.leaveOut({ fixations: x.length, samples: samples?.total ?? 0 }, READ_BEFORE);
    if (earlier.length > 0)
      log.warn(`Left out ${count(earlier.length, 'scanpath')} already in ${listSome([...new Set(earlier)], 2)}.`);
    const twins = fresh.flatMap((entry) => {
      const owner = entry.x.length >= TELLING_LENGTH && this.owners.get(entry.fingerprint);
      return owner
        ? [owner === entry.participant ? `${owner} on another stimulus` : `${entry.participant} and ${owner}`]
        : [];
    });
    if (twins.length > 0)
      log.warn(
        `The very same fixations appear under two names (${listSome([...new Set(twins)], 3)}). Both were kept; check that this is not one recording twice.`,
      );
    this.remember(fresh, log.name);
    return fresh.map(({ path }) => path);
  }
}
