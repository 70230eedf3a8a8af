import fs from 'node:fs';
import path from 'node:path';
import { TRIAL_MESSAGES } from '../../../shared/analyses/trials/declaration.ts';
import { layoutAois, zoneAois, type AoiPreset } from '../../../shared/analyses/trials/presets.ts';
import {
  addStillPage,
  replaceWithTrials,
  trialsFromMessages,
} from '../../../shared/analyses/trials/trial-edits.ts';
import { UserError } from '../../../shared/common/errors.ts';
import { xywhOf, type Size } from '../../../shared/common/math/geometry.ts';
import { listSome, plural } from '../../../shared/common/text/names.ts';
import { update, type Change } from '../../../shared/project/edits/changes.ts';
import type { TableImport } from '../../../shared/project/edits/import-tables.ts';
import { calibrationOf, getRow, pageSize, studyOf } from '../../../shared/project/lookup.ts';
import { includedRecordings } from '../../../shared/project/recordings.ts';
import type { CutRule } from '../../../shared/results/trials/cut.ts';
import { viewportOf } from '../../../shared/screen-map/calibration/calibration.ts';
import { writePng } from '../../media/images/render-picture.ts';
import { loadGaze } from '../../project/derived.ts';
import { forEachInScope, includedScope } from '../../project/results/scope.ts';
import type { Workspace } from '../../project/workspace.ts';
import type { Progress } from '../../system/files/read-file.ts';
import { draftPage } from '../../tasks/add-files.ts';

/** Without a rule, the trials marked in the files are used. */
export async function makeTrials(
  request: Workspace & { rule: CutRule | null },
  progress: Progress,
): Promise<TableImport> {
  const { project, rule } = request;
  const notes: string[] = [];
  const { items, problems } = await forEachInScope(
    includedScope(project),
    progress,
    async (recording) => {
      const data = await loadGaze(request, recording);
      const { trials, warnings } = rule
        ? trialsFromMessages(data, rule)
        : {
            trials: data.trials,
            warnings: data.trials.length > 0 ? [] : ['The file marks no trials.'],
          };
      notes.push(...warnings.map((warning) => `${recording.name}: ${warning}`));
      return [replaceWithTrials(project, recording, trials)];
    },
  );
  const changes = items.flatMap((each) => each.changes);
  const discarded = items.flatMap((each) => each.discarded);
  const count = changes.filter(({ before }) => before === null).length;
  if (count === 0)
    throw new UserError(
      [
        'No trial was found, so the segments are as they were.',
        ...[...problems, ...notes].slice(0, 2),
      ].join(' '),
    );
  if (discarded.length > 0)
    notes.push(`These edited segments match no trial, and were removed: ${listSome(discarded)}.`);
  if (rule) changes.push(update('studies', studyOf(project), { [TRIAL_MESSAGES.key]: rule }));
  return { changes, discarded, notes: [`${plural(count, 'trial')} made.`, ...problems, ...notes] };
}

/** Gorilla's stage is 4:3 whatever the window. */
const STAGE = { width: 1024, height: 768 };

async function screenSizeOf(workspace: Workspace): Promise<Size> {
  const { project } = workspace;
  const [recording] = includedRecordings(project);
  if (!recording) throw new UserError('There are no recordings yet. Add some first.');
  const calibration = calibrationOf(project, recording);
  if (calibration) return xywhOf(viewportOf(calibration));
  const { screen, frame } = await loadGaze(workspace, recording);
  if (screen ?? frame === 'fraction') return screen ?? STAGE;
  throw new UserError(
    `${recording.gaze.path} does not say how large the screen was. Give its size, such as 1024x768.`,
  );
}

/** A plain page for trials that do not scroll. Its image is a source file of the project from now on. */
export async function makeBlankPage(request: Workspace & { size?: Size }): Promise<Change[]> {
  const { width, height } = request.size ?? (await screenSizeOf(request));
  if (Math.max(width, height) > 16_384)
    throw new UserError(`${width}x${height} is larger than any screen. Check the size.`);
  const file = path.join(request.folder, 'pages', `Screen-${width}x${height}.png`);
  if (!fs.existsSync(file))
    await writePng(
      { width, height, channels: 3, pixels: new Uint8Array(width * height * 3).fill(244) },
      file,
    );

  return addStillPage(request.project, await draftPage({ ...request, file, name: 'Screen' }));
}

export async function presetAois(
  request: Workspace & { pageId: string; preset: AoiPreset; zones?: string[] },
  progress: Progress,
) {
  const size = pageSize(getRow(request.project, 'pages', request.pageId));
  if (request.preset !== 'gorilla') return { aois: layoutAois(request.preset, size), warnings: [] };
  const { items, problems } = await forEachInScope(
    includedScope(request.project),
    progress,
    async (recording) => (await loadGaze(request, recording)).zones ?? [],
  );
  const { aois, warnings } = zoneAois(items, size, request.zones);
  return { aois, warnings: [...warnings, ...problems] };
}
