/** One job. Its values are strings under the names of flags, or JSON's arrays and objects under those of options. */
export type Values = Record<string, unknown>;

export interface Problem {
  /** The name in `Values` of the cell at fault, if one is. */
  column?: string;
  message: string;
}

export interface Row {
  /** Where it starts in the file, from 1. */
  line: number;
  /** Its place among the rows, from 1, if an earlier one starts on the same line. */
  ordinal?: number;
  values: Values;
  /** How messages name each column: by its place and its heading. */
  labels: Record<string, string>;
  problem?: Problem;
}

export interface Outcome {
  skipped?: boolean;
  problem?: Problem;
  warning?: string;
}

export const cellError = (column: string, message: string): Error => Object.assign(new Error(message), { column });

export const toProblem = (error: unknown): Problem => {
  const { column, message } = error as Problem;
  return { column, message };
};

/** What follows the word "line" in a message. It stays a number where it can, since a batch keeps one for each row. */
export type Place = number | string;

export const placeOf = ({ line, ordinal }: Row): Place => (ordinal === undefined ? line : `${line}, row ${ordinal}`);
