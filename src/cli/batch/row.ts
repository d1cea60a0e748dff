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
