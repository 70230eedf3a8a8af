import { tablesOfAnalysis, type Declaration } from '../../../shared/analyses/declaration.ts';
import { UserError } from '../../../shared/common/errors.ts';
import type { ExportOptions } from '../../../shared/export/options.ts';
import type { Chart } from '../../../shared/plots/charts/chart.ts';
import type { Page, Project } from '../../../shared/project/model.ts';
import { readPacked } from '../../project/cache.ts';
import type { Opened } from '../../project/open-segments.ts';
import type { Progress } from '../../system/files/read-file.ts';
import type { Content } from '../html/html.ts';
import type { UnitContext, UnitResult } from './context.ts';
import type { PlannedRecording } from './plan.ts';
import type { ExportTable } from './table.ts';

type Writer<Result, Written> = (context: UnitContext, result: Result) => Written;

/** One result of an analysis, and everything that an export writes from it. */
export interface ExportPart<Result = unknown, TableName extends string = string> {
  /** Begins a sentence, as in "The time course could not be worked out". */
  title: string;
  /** Fills the cache for `ofStudy` while a recording is open. Recordings run in parallel. */
  prepare?(context: UnitContext, planned: PlannedRecording, opened?: Opened): Promise<unknown>;
  /** The part's files for each recording, and the inputs that they depend on. */
  recordingFiles?: {
    inputs(context: UnitContext, planned: PlannedRecording): unknown;
    write(context: UnitContext, planned: PlannedRecording): Promise<UnitResult>;
  };
  /** Runs once per export. The members below get its result, and are skipped if it is null. */
  ofStudy(
    context: UnitContext,
    progress: Progress,
  ): Promise<{ result: Result | null; warnings?: string[] }>;
  /** False if a stored result refers to files of the cache that are gone or damaged. */
  isUsable?: Writer<Result, boolean>;
  tables: { [Name in TableName]?: Writer<Result, ExportTable> };
  /** Those of its tables that also go into the workbook. */
  sheets?: TableName[];
  /** These follow the core's sheet, so that the sheets of earlier releases keep their order. */
  laterSheets?: TableName[];
  /** Written as figures, each under its name. */
  charts?: Writer<Result, [name: string, chart: Chart][]>;
  /** Its analysis's pictures of a page, and what they are drawn from. */
  pictures?: { kinds: string[]; resultOf(result: Result, page: Page): unknown };
  writeFiles?: Writer<Result, Promise<string[]>>;
  report?: {
    /** Sentences for the methods paragraph. */
    methods?: Writer<Result, string | false>;
    quality?: Writer<Result, Content>;
    /** Rows for the table of exclusions. */
    leftOut?: Writer<Result, [who: string, outcome: string, reason: string][]>;
    beforePages?: Writer<Result, Content>;
    /** The key numbers under a page's first pictures. */
    page?(context: UnitContext, result: Result, page: Page): Content;
    groups?(context: UnitContext, result: Result, page: Page): Content;
    /** Long tables, at the report's end. */
    appendix?(context: UnitContext, result: Result, page: Page): Content;
    afterPages?: Writer<Result, Content | Promise<Content>>;
  };
  /** Entries that replace its settings in the manifest. */
  manifest?(context: UnitContext): object;
}

/** Type-checks a part against its result and its analysis's tables, then erases both types. */
export function exportPart<Result, TableName extends string>(
  _analysis: { tables: Record<TableName, unknown> },
  part: ExportPart<Result, NoInfer<TableName>>,
): ExportPart {
  return part as ExportPart;
}

export interface ExportSource extends Declaration {
  loadExport?(): Promise<{ PARTS: ExportPart[] }>;
}

/** Loads only the parts that have a table in this project. */
export async function loadParts(
  analyses: readonly ExportSource[],
  project: Project,
): Promise<ExportPart[]> {
  const parts: ExportPart[] = [];
  for (const analysis of analyses) {
    const names = tablesOfAnalysis(analysis, project);
    const loaded = names.length > 0 ? await analysis.loadExport?.() : undefined;
    const isUsed = ({ tables }: ExportPart) => names.some((name) => name in tables);
    parts.push(...(loaded?.PARTS.filter(isUsed) ?? []));
  }
  return parts;
}

export function isWanted(
  { tables, sheets, writeFiles, charts, pictures }: ExportPart,
  options: ExportOptions,
): boolean {
  return (
    options.report ||
    (options.xlsx && sheets !== undefined) ||
    (options.pictures.length > 0 && writeFiles !== undefined) ||
    (options.figures.length > 0 && (writeFiles ?? charts ?? pictures) !== undefined) ||
    options.tables.some((name) => name in tables)
  );
}

/** Throws the stored cause if the result could not be computed. */
export function resultOfPart({ results }: UnitContext, { title }: ExportPart): unknown {
  const entry = results[title]!;
  if ('failure' in entry) throw new UserError(entry.failure);
  return readPacked(entry.file);
}
