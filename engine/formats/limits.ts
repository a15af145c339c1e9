/** What one import may hold. Each is checked as early as it can be known. */
export const LIMITS = {
  fileBytes: 4 * 1024 ** 3,
  /** All the files in a zip together, or the content of one gzip. */
  unpackedBytes: 16 * 1024 ** 3,
  /** Workbooks (unpacked) and JSON files are read whole. */
  wholeFileBytes: 300 * 1024 ** 2,
  files: 10_000,
  lineCharacters: 1_000_000,
  participants: 5000,
  stimuli: 20_000,
  fixations: 5_000_000,
};

export const formatLimit = (bytes: number): string =>
  bytes >= 1024 ** 3 ? `${bytes / 1024 ** 3} GB` : `${Math.round(bytes / 1024 ** 2)} MB`;

export const tooLarge = (name: string): string =>
  `${name} is larger than ${formatLimit(LIMITS.fileBytes)}. Export it in parts, or compress it with gzip.`;

export const TOO_MANY_FILES = `An import can have at most ${LIMITS.files.toLocaleString('en')} files. Import them in parts.`;
