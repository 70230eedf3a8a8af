import { binOf, fromOnset } from '../../../shared/analyses/trials/course.ts';
import { boolean, number, integer, SEGMENT_KEYS, text } from '../../../shared/export/columns.ts';
import type { Cell } from '../../../shared/table/csv-writer.ts';
import { isInWindow, whichWindow, windowName } from '../../../shared/trials/series.ts';
import type { CourseSettings } from '../../../shared/trials/settings.ts';
import { looksOfTrial, onsetOf, targetsOf, type Look } from '../../../shared/trials/trial-looks.ts';
import type { UnitContext } from '../../export/context/context.ts';
import type { TableDefinition } from '../../export/tables/definitions.ts';
import type { Progress } from '../../files/read-file.ts';
import { openTrials, requireWhole, type Scope } from '../../results/scope.ts';
import { courseSettingsOf, projectCourse } from './analyse.ts';

const TRIAL = text('trial', "The segment's label, or else its number.");
const CONDITION = text('condition', "The value of the condition's variable.");

function scopeOf({ exported }: UnitContext): Scope {
  return exported.map(({ recording, segments }) => ({
    recording,
    segments: segments.map(({ segment }) => segment),
  }));
}

export async function courseOfExport(context: UnitContext, progress: Progress) {
  return requireWhole(await projectCourse(context, progress, scopeOf(context)));
}

function segmentNumbers({ exported }: UnitContext): Map<string, number> {
  return new Map(
    exported.flatMap(({ segments }) =>
      segments.map(({ segment, number: position }) => [segment.id, position]),
    ),
  );
}

export function timeCourseTable(context: UnitContext): TableDefinition {
  return {
    columns: [
      CONDITION,
      text('target', 'The role, or the AOI where there are no roles.'),
      number('time_bin_ms', "The bin's start, from the onset."),
      number('proportion', 'Of all points pooled.'),
      integer('points', 'How many were pooled.'),
      number('mean_proportion', "The mean of the participants' own proportions."),
      number('standard_error', 'Of that mean. Empty for one participant.'),
      integer('participants', 'How many have a point in this bin.'),
    ],
    async write(emit, progress, warn) {
      const { course } = await courseOfExport(context, progress);
      warn?.(course.warnings);
      for (const point of course.points) {
        emit([
          point.condition,
          point.target,
          point.timeMs,
          point.pooled,
          point.points,
          point.mean,
          point.standardError,
          point.participants,
        ]);
      }
    },
  };
}

export function trialsTable(context: UnitContext): TableDefinition {
  const roles = Object.keys(courseSettingsOf(context.project).roles);
  return {
    columns: [
      ...SEGMENT_KEYS,
      TRIAL,
      CONDITION,
      number('onset_ms', "From the trial's zero, without the delay."),
      ...roles.map((role) => text(`${role}_loc`, 'The AOI in which this role stood.')),
      integer(
        'good_points',
        'Points in the first window that lie on a role, or on any AOI where there are no roles.',
      ),
      boolean('is_trial_low_data', 'Empty where low data is not judged.'),
      boolean('is_recording_low_data', 'Empty where low data is not judged.'),
    ],
    async write(emit, progress, warn) {
      const { trials, course } = await courseOfExport(context, progress);
      warn?.(course.warnings);
      const numbers = segmentNumbers(context);
      for (const {
        recording,
        segmentId,
        trial,
        condition,
        onsetMs,
        places,
        goodPoints,
        isLowData,
      } of trials) {
        const isRecordingLow = isLowData === null ? null : course.lowRecordings.includes(recording);
        emit([
          recording,
          numbers.get(segmentId),
          trial,
          condition,
          onsetMs,
          ...roles.map((_, index) => places[index]![1]),
          goodPoints,
          isLowData,
          isRecordingLow,
        ]);
      }
    },
  };
}

function lookCells(
  look: Look,
  sinceMs: number,
  role: string | undefined,
  settings: CourseSettings,
): Cell[] {
  const { step_ms: stepMs, windows_ms: windows } = settings;
  const flag = (isSo: boolean) => (isSo ? 'Y' : 'N');
  const marks = [
    flag(sinceMs <= 0),
    ...windows.flatMap((window) => [
      flag(isInWindow(window, sinceMs)),
      whichWindow(window, sinceMs),
    ]),
  ];
  return [
    look.timeMs,
    sinceMs,
    Math.ceil(sinceMs / stepMs) * stepMs,
    binOf(sinceMs, settings.bin_ms),
    look.page.x,
    look.page.y,
    look.fixation?.startMs,
    look.fixation?.stopMs,
    look.aoi?.name,
    role,
    ...(Number.isNaN(sinceMs) ? marks.map(() => null) : marks),
  ];
}

export function looksTable(context: UnitContext): TableDefinition {
  const settings = courseSettingsOf(context.project);
  return {
    columns: [
      ...SEGMENT_KEYS,
      TRIAL,
      number('trial_time_ms', "Of a sample, or a step of a fixation, from the trial's zero."),
      number('from_onset_ms', 'From the onset and its delay.'),
      number('t_onset', 'The same, rounded up to the step.'),
      number('time_bin_ms', 'The same, rounded down to the bin.'),
      number('page_x', 'Page pixels from the left.'),
      number('page_y', 'Page pixels from the top.'),
      number('fixation_start', "From the trial's zero. Empty for samples."),
      number('fixation_end', "From the trial's zero. Empty for samples."),
      text('aoi', 'The AOI that holds the point.'),
      text('role', 'The first role that stood there.'),
      text('prewin', 'Y up to and including the onset, else N.'),
      ...settings.windows_ms.flatMap((window) => [
        text(`window_${windowName(window)}`, 'Y inside the window, both ends included, else N.'),
        text(`which_window_${windowName(window)}`, "pre, the window's name, or neither."),
      ]),
    ],
    async write(emit) {
      const numbers = segmentNumbers(context);
      for (const { recording, segments } of scopeOf(context)) {
        for (const trial of await openTrials(context, recording, segments, settings)) {
          const onsetMs = onsetOf(trial, settings);
          const roles = [...targetsOf(trial, settings)].filter(([name]) =>
            Object.hasOwn(settings.roles, name),
          );
          for (const look of looksOfTrial(trial, settings)) {
            const role = look.aoi && roles.find(([, aoi]) => aoi === look.aoi)?.[0];
            emit([
              recording.name,
              numbers.get(trial.segment.id),
              trial.name,
              ...lookCells(look, fromOnset(look, onsetMs, settings), role, settings),
            ]);
          }
        }
      }
    },
  };
}
