import { safeFileName, uniqueNames } from '../../../shared/common/text/names.ts';
import type { ExportOptions } from '../../../shared/export/options.ts';
import { needsNoPage } from '../../../shared/export/status/status.ts';
import { findRow, segmentsOf, studyOf } from '../../../shared/project/lookup.ts';
import type { Project, Recording, Segment } from '../../../shared/project/model.ts';
import { lookUp } from '../../../shared/project/variables.ts';
import { byParticipant, participantOf } from '../../../shared/results/participants.ts';
import { cachePath, fingerprint } from '../../project/cache.ts';
import { correctionInputs } from '../../project/open-segments.ts';
import type { Workspace } from '../../project/workspace.ts';

export interface PlannedSegment {
  segment: Segment;
  /** Counted from 1 in time order, over all of the recording's segments. */
  number: number;
  /** Empty if the segment has no page. */
  pageName: string;
  /** Paths within the export. */
  files: { table: string; heatmap: string };
}

export interface PlannedRecording {
  recording: Recording;
  segments: PlannedSegment[];
  /** BIDS labels, without their prefixes. */
  subject: string;
  session: string;
  /** A hash of all inputs of the recording's core files. */
  fingerprint: string;
  /** The cache file with its results, for the tables, the pictures and the report. */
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

/** A participant's recordings are their sessions. */
function bidsEntities(recordings: readonly Recording[]) {
  const people = byParticipant(
    recordings.map((recording) => ({ recording, participant: participantOf(recording) })),
  );
  const subjects = uniqueNames(
    people.map((own) => bidsLabel(own[0]!.participant.name)),
    'x',
  );
  const entities = people.flatMap((own, person) => {
    const sessions = uniqueNames(
      own.map(({ recording }, index) =>
        bidsLabel(lookUp(recording.variables, 'session') || String(index + 1)),
      ),
      'x',
    );
    return own.map(({ recording }, index) => {
      const labels = { subject: subjects[person]!, session: sessions[index]! };
      return [recording.id, labels] as const;
    });
  });
  return new Map(entities);
}

/** File names are chosen for the whole project, so a partial export uses the same ones. */
export function planRecordings(
  { folder, project }: Workspace,
  options: ExportOptions,
): PlannedRecording[] {
  const study = studyOf(project);
  const fileNames = uniqueNames(
    project.recordings.map(({ name }) => safeFileName(name)),
    '-',
  );
  const entities = bidsEntities(project.recordings);
  const pageNames = pageFileNames(project, options.layout);
  const mayLackPages = needsNoPage(project);

  return project.recordings.flatMap((recording, index) => {
    if (options.recordingIds && !options.recordingIds.includes(recording.id)) return [];
    const { subject, session } = entities.get(recording.id)!;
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
        pageName: findRow(project, 'pages', segment.pageId)?.name ?? '',
        files: { table: `${stem}corrected.csv`, heatmap: `${stem}heatmap.png` },
      };
    });
    const hasNoPage = mayLackPages && all.every(({ segment }) => segment.pageId === null);
    const segments = all.filter(
      ({ segment }) =>
        !hasNoPage &&
        segment.exclusionReason === null &&
        (options.pageIds?.includes(segment.pageId ?? '') ?? true),
    );
    const inputs = [
      correctionInputs(
        project,
        recording,
        segments.map(({ segment }) => segment),
      ),
      segments.map(({ files, pageName }) => [files, pageName]),
      [recording.shiftOrigin, study.heatmap, options.keepTypedKeys, options.segmentFiles],
    ];
    return [
      {
        recording,
        segments,
        subject,
        session,
        fingerprint: fingerprint(inputs),
        resultFile: cachePath(folder, 'export', inputs),
      },
    ];
  });
}
