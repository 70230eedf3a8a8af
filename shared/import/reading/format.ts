import type { GazeData } from '../../gaze/gaze-data.ts';
import type { Columns } from '../../table/columns.ts';
import type { Table } from '../../table/table.ts';

export interface GazeFile {
  /** The name of the format, as `unscroll inspect` prints it. */
  format: string;
  recordings: GazeData[];
  warnings: string[];
  /** The table whose rows the recordings point to. Absent for formats that are no table. */
  table?: Table;
  /** Columns of that table that give away which key was pressed. */
  keyColumns?: number[];
  /** True where the file's times count from each trial's start, so its one clock is made up. */
  countsFromTrialStart?: boolean;
  /** The variables that hold for a whole Data Viewer report. */
  experiment?: Record<string, string>;
}

export interface FormatOptions {
  /** Gorilla's gaze in fractions of its stage, instead of pixels of the window. */
  onStage?: boolean;
  /** Only this screen of each Gorilla trial. */
  gorillaScreen?: number;
}

/** A format that is a table under one header row. */
export interface TableFormat {
  isHeader(columns: Columns): boolean;
  /** May refuse the file, with the reason. */
  read(table: Table, options: FormatOptions): GazeFile;
}
