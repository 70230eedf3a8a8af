import path from 'node:path';
import { SCANS, scanSettingsIn } from '../../../shared/analyses/scans/declaration.ts';
import { runFiles } from '../../../shared/analyses/scans/gaze/run-tables.ts';
import {
  MAP_MEASURE_NAMES,
  MAP_MEASURES,
} from '../../../shared/analyses/scans/images/map-measures.ts';
import {
  DECODING_COLUMNS,
  RUN_COLUMNS,
  TRIAL_COLUMNS,
} from '../../../shared/analyses/scans/results/columns.ts';
import { scanMethods } from '../../../shared/analyses/scans/results/methods.ts';
import { UserError } from '../../../shared/common/errors.ts';
import { writeCsv } from '../../../shared/common/table/csv-writer.ts';
import { safeFileName, uniqueNames } from '../../../shared/common/text/names.ts';
import { attachmentsOf } from '../../../shared/project/attachments.ts';
import { getRow } from '../../../shared/project/lookup.ts';
import { cellsOf } from '../../../shared/results/columns.ts';
import { readableTable } from '../../../shared/results/readable.ts';
import { scopeOf, type UnitContext } from '../../export/context/context.ts';
import { exportPart } from '../../export/context/part.ts';
import { tableOf } from '../../export/context/table.ts';
import { markup, notes, readable } from '../../export/html/html.ts';
import type { Progress } from '../../system/files/read-file.ts';
import { writeStreamed, writeWhole } from '../../system/files/write-file.ts';
import { layoutLike, writeMasked } from './files/write-image.ts';
import { decodingSection, mapPicture } from './report.ts';
import { planDecoding } from './study/plan.ts';
import { loadMaps, loadPatterns } from './study/results.ts';
import { loadSubjectRuns, subjectById, subjectsOf, type Subject } from './study/subject.ts';
import { decodingRows, eyesOf, runRows, trialRows } from './study/summaries.ts';

const quietly: Progress = () => {};

/**
 * A participant who fails gets a warning, and the others continue. Folder names are unique over the
 * whole project.
 */
async function forEachSubject<Item extends { warnings: string[] }>(
  context: UnitContext,
  progress: Progress,
  work: (subject: Subject, progress: Progress) => Promise<Item>,
) {
  const { project } = context;
  const everyone = subjectsOf(
    project,
    project.recordings.map((recording) => ({ recording, segments: [] })),
  );
  const names = uniqueNames(
    everyone.map(({ participant }) => safeFileName(participant.name)),
    '-',
  );
  const subjects = subjectsOf(project, scopeOf(context));
  const [items, warnings]: [(Item & { id: string; folder: string })[], string[]] = [[], []];
  for (const [index, subject] of subjects.entries()) {
    const { id, name } = subject.participant;
    try {
      const item = await work(subject, (share) => progress((index + share) / subjects.length));
      const folder = `scans/${names[everyone.findIndex(({ participant }) => participant.id === id)]}`;
      items.push({ ...item, id, folder });
      warnings.push(...item.warnings.map((warning) => `${name}: ${warning}`));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      warnings.push(`${name} is left out. ${error.message}`);
    }
  }
  return { result: { items, warnings }, warnings };
}

const runsPart = exportPart(SCANS, {
  title: 'The scanner runs',
  ofStudy: (context, progress) =>
    forEachSubject(context, progress, async (subject) => {
      const { runs, warnings } = await loadSubjectRuns(context, subject);
      const files = runs.flatMap(({ tables }, at) => runFiles(at + 1, tables));
      return { rows: runRows(subject.participant, runs), files, warnings };
    }),
  tables: {
    scan_runs: (_, { items }) => tableOf(RUN_COLUMNS, () => items.flatMap(({ rows }) => rows)),
  },
  sheets: ['scan_runs'],
  async writeFiles({ staging }, { items }) {
    const all = items.flatMap(({ folder, files }) =>
      files.map(([name, text]) => [`${folder}/${name}`, text] as const),
    );
    for (const [file, text] of all) await writeWhole(path.join(staging, file), text);
    return all.map(([file]) => file);
  },
  report: {
    afterPages(_, { items, warnings }) {
      const table = readableTable(
        RUN_COLUMNS,
        items.flatMap(({ rows }) => rows),
      );
      return markup`<h2>Scanner runs</h2>${notes(warnings)}${readable(table)}`;
    },
  },
  manifest({ project }) {
    const files = attachmentsOf(project).map(({ recordingId, kind, files: own, numbers }) => ({
      recording: getRow(project, 'recordings', recordingId).name,
      kind,
      ...own,
      ...numbers,
    }));
    return { scans: { ...scanSettingsIn(project), files } };
  },
});

async function writeImages(
  context: UnitContext,
  participantId: string,
  folder: string,
): Promise<string[]> {
  const plan = await planDecoding(
    context,
    subjectById(context.project, participantId, scopeOf(context)),
  );
  const { image } = plan.runs[0]!;
  const written: string[] = [];
  function place(name: string): string {
    written.push(`${folder}/${name}`);
    return path.join(context.staging, folder, name);
  }

  const { voxels, values } = await loadPatterns(context.folder, plan, quietly);
  const count = plan.trials.length;
  function* patterns() {
    for (let trial = 0; trial < count; trial++)
      yield Float32Array.from(voxels, (_, at) => values[at * count + trial]!);
  }
  await writeMasked(place('betas.nii.gz'), layoutLike(image, count), voxels, patterns());
  const rows = trialRows(plan).map((row) => cellsOf(TRIAL_COLUMNS, row));
  await writeStreamed(place('trials.csv'), (sink) =>
    writeCsv(
      sink,
      TRIAL_COLUMNS.map(({ name }) => name),
      rows,
    ),
  );
  if (plan.settings.searchlight_mm === null) return written;

  const maps = await loadMaps(context.folder, plan, false, quietly);
  for (const name of MAP_MEASURE_NAMES)
    await writeMasked(place(MAP_MEASURES[name].fileName), layoutLike(image), voxels, [maps[name]]);
  const picture = await mapPicture(context.folder, plan, quietly);
  if (picture) await writeWhole(place('accuracy.png'), picture.png);
  return written;
}

const decodingPart = exportPart(SCANS, {
  title: 'The decoding',
  ofStudy: (context, progress) =>
    forEachSubject(context, progress, async (subject, own) => {
      const plan = await planDecoding(context, subject);
      const rows = await decodingRows(context.folder, plan, (share) => own(share / 2));
      const picture = await mapPicture(context.folder, plan, (share) => own(0.5 + share / 2));
      return {
        name: subject.participant.name,
        trials: trialRows(plan),
        confoundNames: plan.runs.map(({ confoundNames }) => confoundNames),
        hasBrainMasks: plan.hasBrainMasks,
        rows,
        picture,
        warnings: [...eyesOf(plan).warnings, ...plan.trialWarnings, ...(picture?.warnings ?? [])],
      };
    }),
  tables: {
    scan_trials: (_, { items }) =>
      tableOf(TRIAL_COLUMNS, () => items.flatMap(({ trials }) => trials)),
    scan_decoding: (_, { items }) =>
      tableOf(DECODING_COLUMNS, () => items.flatMap(({ rows }) => rows)),
  },
  sheets: ['scan_decoding'],
  async writeFiles(context, { items }) {
    const files: string[] = [];
    for (const { id, folder } of items) files.push(...(await writeImages(context, id, folder)));
    return files;
  },
  report: {
    methods: ({ project }, { items }) =>
      items.length > 0 && scanMethods(scanSettingsIn(project), items),
    afterPages: (_, { items, warnings }) => decodingSection(items, warnings),
  },
});

export const PARTS = [runsPart, decodingPart];
