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
  /** What was measured and how, for the reader of the table. */
  readonly method: string;
}
