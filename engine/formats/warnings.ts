// Warnings are stored as sentences, so their first words say how serious they are.
import { groupBy } from '@/engine/recording/scanpath';
import { baseName, count, listSome, withoutExtension } from '@/engine/words';

export const DOUBT = 'Probably misread: ';
const CAME_ALONG = 'that came along';

/** From the worst to the most harmless. */
export const WARNING_KINDS = ['misread', 'left out', 'assumed', 'came along'] as const;
export type WarningKind = (typeof WARNING_KINDS)[number];

export function kindOfWarning(warning: string): WarningKind {
  if (warning.includes(DOUBT) || /^(The study already has|Fixations may be misplaced)/.test(warning)) return 'misread';
  if (warning.includes(CAME_ALONG)) return 'came along';
  return /(^|: )(Skipped|Left out) /.test(warning) ? 'left out' : 'assumed';
}

export const worstFirst = (warnings: readonly string[]): string[] =>
  WARNING_KINDS.flatMap((kind) => warnings.filter((warning) => kindOfWarning(warning) === kind));

/** Every file's warnings, each once, with the names of the files that it is about unless it is about all. */
export function warningsOf(files: readonly { name: string; warnings: string[] }[]): string[] {
  const all = files.flatMap(({ name, warnings }) => warnings.map((warning) => ({ name, warning })));
  // A hundred files that each skip a few rows for one reason would otherwise fill the page.
  const pattern = ({ warning }: { warning: string }): string =>
    warning.replace(/^(\w+) [\d,]+ rows? (.*) \(lines? [^()]*\)\.$/, '$1 rows $2');
  return [...groupBy(all, pattern)].flatMap(([remark, alike]) => {
    const names = alike.map(({ name }) => name);
    const about = (text: string, own: string[]): string =>
      own.length === files.length ? text : `${listSome(own, 2)}: ${text}`;
    if (remark === alike[0].warning) return [about(remark, names)];
    return alike.length > 3
      ? [about(`${remark}.`, names)]
      : [...groupBy(alike, ({ warning }) => warning)].map(([warning, own]) =>
          about(
            warning,
            own.map(({ name }) => name),
          ),
        );
  });
}

export interface LeftOutFile {
  name: string;
  /** The reason, which begins with the file's name. */
  message: string;
  /** Whether it seems to hold gaze, so that someone would miss it. */
  isMissed: boolean;
}

/** A line for each reason why gaze could not be read, and one line for all files that merely came along. */
export function warningsOfLeftOut(files: readonly LeftOutFile[], read: readonly string[]): string[] {
  const stemOf = (name: string): string => withoutExtension(baseName(name)).toLowerCase();
  // An EDF beside its ASC holds nothing more.
  const stems = new Set(read.map(stemOf));
  const missed = files.filter(({ name, isMissed }) => isMissed && !stems.has(stemOf(name)));
  const others = files.filter((file) => !missed.includes(file)).map(({ name }) => baseName(name));
  const byReason = groupBy(missed, ({ name, message }) => message.slice(name.length).replace(/^(, line \d+)?: /, ''));
  return [
    ...[...byReason].map(([reason, alike]) =>
      alike.length === 1
        ? `Left out ${alike[0].message}`
        : `Left out ${listSome(
            alike.map(({ name }) => name),
            2,
          )}: ${reason}`,
    ),
    ...(others.length > 0
      ? [`Left out ${count(others.length, 'file')} ${CAME_ALONG} with no recording: ${listSome(others, 6)}.`]
      : []),
  ];
}
