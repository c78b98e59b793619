/** One line of a table. */
export interface Row {
  readonly name: string;
  /** The cells after the name. It is called in a new process. */
  measure(): string[] | Promise<string[]>;
}

/** A table of benchmarks. */
export interface Table {
  /** The word that chooses it on the command line. */
  readonly id: string;
  readonly title: string;
  readonly header: string[];
  readonly rows: Row[];
  /** A last line, from the name and the cells of each row. */
  summary?(rows: string[][]): string[];
  /** Whether it takes so long that it runs only when it is named. */
  readonly onRequest?: boolean;
  /** What was measured and how, for the reader of the table. */
  readonly method: string;
}
