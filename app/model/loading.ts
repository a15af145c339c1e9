/** The life cycle that all data in a panel shares. While new data is on its way, `data` is the previous. */
export interface Loading<T> {
  data: T | undefined;
  working: boolean;
  done: number | null;
  error: string | null;
  retry(): void;
}
