/** The numbers from 0 up to `count`, for writing out a loop whose length is known when its kernel is built. */
export const indices = (count: number): number[] => Array.from({ length: count }, (_, i) => i);
