import type { ExportOptions } from '../../../shared/export/options.ts';
import { segmentsOf, studyOf } from '../../../shared/project/lookup.ts';
import type { Page, Project, Recording, Segment } from '../../../shared/project/model.ts';
import { variableOf } from '../../../shared/project/variables.ts';
import { safeFileName, uniqueNames } from '../../../shared/text/names.ts';
import { cachePath } from '../../project/cache.ts';
import { correctionInputs } from '../../project/open-segments.ts';
import type { Workspace } from '../../project/workspace.ts';

export interface PlannedSegment {
  segment: Segment;
  /** Counted from 1 in time order, over all of the recording's segments. */
  number: number;
  page: Page | undefined;
  /** Paths within the export. */
  files: { table: string; heatmap: string };
}

export interface PlannedRecording {
  recording: Recording;
  segments: PlannedSegment[];
  /** BIDS labels, without their prefixes. */
  subject: string;
  session: string;
  /** All that its files depend on. */
  inputs: unknown;
  /** Where its results wait for the tables, the pictures and the report. */
  resultFile: string;
}

/** BIDS labels are ASCII letters and digits. */
export function bidsLabel(name: string): string {
  return (
    name
      .normalize('NFD')
      .replaceAll(/[^A-Za-z0-9]/g, '')
      .slice(0, 40) || 'x'
  );
}

export function pageFileNames(
  project: Project,
  layout: ExportOptions['layout'],
): Map<string, string> {
  const toName = layout === 'bids' ? bidsLabel : safeFileName;
  const names = uniqueNames(
    project.pages.map(({ name }) => toName(name)),
    layout === 'bids' ? 'x' : '-',
  );
  return new Map(project.pages.map(({ id }, index) => [id, names[index]!]));
}

/** Recordings with the same "subject" variable are sessions of one person. */
function bidsPlaces(recordings: readonly Recording[]): { subject: string; session: string }[] {
  const personOf = (recording: Recording) => variableOf(recording, 'subject') || recording.name;
  const people = Map.groupBy(recordings, personOf);
  const labels = uniqueNames([...people.keys()].map(bidsLabel), 'x');
  return recordings.map((recording) => {
    const own = people.get(personOf(recording))!;
    const sessions = uniqueNames(
      own.map((each, index) => bidsLabel(variableOf(each, 'session') || String(index + 1))),
      'x',
    );
    return {
      subject: labels[[...people.keys()].indexOf(personOf(recording))]!,
      session: sessions[own.indexOf(recording)]!,
    };
  });
}

/** Names are worked out over the whole project, so a partial export uses the same ones. */
export function planRecordings(
  { folder, project }: Workspace,
  options: ExportOptions,
  stepHashes: string[],
): PlannedRecording[] {
  const study = studyOf(project);
  const fileNames = uniqueNames(
    project.recordings.map(({ name }) => safeFileName(name)),
    '-',
  );
  const places = bidsPlaces(project.recordings);
  const pageNames = pageFileNames(project, options.layout);

  return project.recordings.flatMap((recording, index) => {
    if (options.recordingIds && !options.recordingIds.includes(recording.id)) return [];
    const { subject, session } = places[index]!;
    const all = segmentsOf(project, recording.id).map((segment, position): PlannedSegment => {
      const run = String(position + 1).padStart(2, '0');
      const pageName = pageNames.get(segment.pageId ?? '');
      const stem =
        options.layout === 'bids'
          ? `sub-${subject}/ses-${session}/eye/sub-${subject}_ses-${session}_task-${pageName}_run-${run}_desc-`
          : `segments/${fileNames[index]}/${fileNames[index]}_${run}_${pageName}_`;
      return {
        segment,
        number: position + 1,
        page: project.pages.find(({ id }) => id === segment.pageId),
        files: { table: `${stem}corrected.csv`, heatmap: `${stem}heatmap.png` },
      };
    });
    // A study of pupil size alone has no pages to put gaze on.
    const isPupilOnly = study.pupil !== null && all.every(({ page }) => !page);
    const segments = all.filter(
      ({ segment, page }) =>
        !isPupilOnly &&
        segment.exclusionReason === null &&
        (options.pageIds?.includes(page?.id ?? '') ?? true),
    );
    const inputs = [
      correctionInputs(
        project,
        recording,
        segments.map(({ segment }) => segment),
      ),
      segments.map(({ files, page }) => [files, page?.name]),
      [recording.shiftOrigin, study.heatmap, options.keepTypedKeys, options.segmentFiles],
      study.pupil && [
        study.pupil,
        study.name,
        stepHashes,
        subject,
        session,
        recording,
        all.map(({ segment }) => segment),
      ],
    ];
    return [
      {
        recording,
        segments,
        subject,
        session,
        inputs,
        resultFile: cachePath(folder, 'export', inputs),
      },
    ];
  });
}
