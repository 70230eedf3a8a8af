import { nameOf } from '../../shared/common/text/remedies.ts';
import { writePacked } from '../project/cache.ts';
import { explainFileError } from '../system/files/file-errors.ts';
import type { Progress } from '../system/files/read-file.ts';
import { writeBidsIndex } from './bids.ts';
import { pagesOf, type UnitContext, type UnitResult } from './context/context.ts';
import { loadParts, resultOfPart, type ExportPart, type ExportSource } from './context/part.ts';
import type { PlannedRecording } from './context/plan.ts';
import { writeCharts } from './pictures/write-figures.ts';
import { writePage } from './pictures/write-page.ts';
import { writeReport } from './report/write-report.ts';
import { writeDictionary, writeTable, writeWorkbook } from './tables/write-tables.ts';
import { writeRecording } from './write-recording.ts';

/** A unit of work for one process. It is skipped if its inputs have not changed. */
export type ExportUnit =
  | { kind: 'recording'; planned: PlannedRecording }
  | { kind: 'result'; title: string; file: string }
  | { kind: 'files'; title: string }
  | { kind: 'table'; table: string }
  | { kind: 'page'; pageId: string }
  | { kind: 'workbook' | keyof typeof WHOLE_FILES };

export interface UnitRequest {
  context: UnitContext;
  unit: ExportUnit;
}

const WHOLE_FILES = {
  report: writeReport,
  dictionary: writeDictionary,
  charts: writeCharts,
  bids: writeBidsIndex,
};

async function write(
  { context, unit }: UnitRequest,
  used: ExportPart[],
  progress: Progress,
): Promise<UnitResult> {
  if (unit.kind === 'recording') return writeRecording(context, used, unit.planned, progress);
  if (unit.kind === 'result') {
    const part = used.find(({ title }) => title === unit.title)!;
    const { result, warnings = [] } = await part.ofStudy(context, progress);
    await writePacked(unit.file, result);
    return { files: [], warnings, details: { isEmpty: result === null } };
  }

  const parts = used.filter(({ title }) => title in context.results);
  if (unit.kind === 'table')
    return { files: await writeTable(context, parts, unit.table, progress), warnings: [] };
  if (unit.kind === 'page') return writePage(context, parts, unit.pageId);
  if (unit.kind === 'workbook') return writeWorkbook(context, parts);
  if (unit.kind === 'files') {
    const part = parts.find(({ title }) => title === unit.title)!;
    return { files: await part.writeFiles!(context, resultOfPart(context, part)), warnings: [] };
  }
  return { files: await WHOLE_FILES[unit.kind](context, parts), warnings: [] };
}

export async function writeUnit(
  request: UnitRequest,
  analyses: readonly ExportSource[],
  progress: Progress,
): Promise<UnitResult> {
  const { project, staging } = request.context;
  try {
    return await write(request, await loadParts(analyses, project), progress);
  } catch (error) {
    throw explainFileError(error, (error as NodeJS.ErrnoException).path ?? staging);
  }
}

export type NamedUnit = [name: string, unit: ExportUnit];

function tableUnit(table: string): NamedUnit {
  return [`The table ${nameOf('table', table)}`, { kind: 'table', table }];
}

export function samplesUnits({ options }: UnitContext): NamedUnit[] {
  return options.tables.filter((table) => table === 'samples').map(tableUnit);
}

/** The units that need the results. The slowest start first, to run in parallel with the rest. */
export function summaryUnits(context: UnitContext, parts: readonly ExportPart[]): NamedUnit[] {
  const { options } = context;
  const { tables } = options;
  const withFiles = parts.filter(({ title, writeFiles }) => writeFiles && title in context.results);
  const units: (NamedUnit | false)[] = [
    options.report && ['The report', { kind: 'report' }],
    ...pagesOf(context).map(({ id, name }): NamedUnit => [
      `The page "${name}"`,
      { kind: 'page', pageId: id },
    ]),
    ...tables.filter((table) => table !== 'samples').map(tableUnit),
    ...withFiles.map(({ title }): NamedUnit => [`${title} (files)`, { kind: 'files', title }]),
    options.figures.length > 0 && ['The charts', { kind: 'charts' }],
    tables.length > 0 && ['The data dictionary', { kind: 'dictionary' }],
    options.xlsx && ['The workbook', { kind: 'workbook' }],
    options.layout === 'bids' && ['The BIDS index', { kind: 'bids' }],
  ];
  return units.filter((unit) => unit !== false);
}
