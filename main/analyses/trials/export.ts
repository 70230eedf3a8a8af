import { courseCharts } from '../../../shared/analyses/trials/course-summary.ts';
import {
  COURSE_COLUMNS,
  trialSampleColumns,
  trialSampleRowsOf,
  trialColumns,
} from '../../../shared/analyses/trials/course-tables.ts';
import { QUALITY, TRIALS } from '../../../shared/analyses/trials/declaration.ts';
import {
  TRIAL_QUALITY_COLUMNS,
  trialQualityRows,
} from '../../../shared/analyses/trials/quality-tables.ts';
import { describeThresholds } from '../../../shared/analyses/trials/quality.ts';
import { settingsIn } from '../../../shared/project/analysis-settings.ts';
import { rowByName } from '../../../shared/project/lookup.ts';
import { courseSettingsOf } from '../../../shared/results/trials/settings.ts';
import { scopeOf, scopeOfRecording, type UnitContext } from '../../export/context/context.ts';
import { exportPart } from '../../export/context/part.ts';
import { streamedTable, tableOf, type ExportTable } from '../../export/context/table.ts';
import { chosenTrials, openTrials } from '../../project/results/open-trials.ts';
import { requireComplete } from '../../project/results/scope.ts';
import { courseOfRecording, projectCourse } from './course.ts';
import { projectQuality, qualityOfRecording } from './quality.ts';
import { courseSection, rateCharts, rateSection } from './report.ts';

const quality = exportPart(TRIALS, {
  title: 'The quality',
  prepare: (context, { recording }) =>
    qualityOfRecording(context, recording, context.options.pageIds),
  /** Includes the exported recordings, and those that the thresholds excluded. */
  async ofStudy(context, progress) {
    const { project, outcomes, options } = context;
    const recordings = outcomes
      .filter(({ outcome }) => outcome === 'exported' || outcome === 'excluded')
      .map(({ name }) => rowByName(project, 'recordings', name));
    const judged = await projectQuality(context, progress, recordings, options.pageIds);
    const hasThresholds = describeThresholds(settingsIn(project, QUALITY)).length > 0;
    const warnings = [...judged.problems, ...(hasThresholds ? judged.warnings : [])];
    return {
      result: judged.quality,
      warnings: warnings.map((problem) => `Quality: ${problem}`),
    };
  },
  tables: {
    quality: (_, result) => tableOf(TRIAL_QUALITY_COLUMNS, () => trialQualityRows(result)),
  },
  charts: (context, result) => rateCharts(context, result).map((chart) => ['sampling_rate', chart]),
  report: { quality: rateSection },
});

function segmentNumbers({ exported }: UnitContext): Map<string, number> {
  const all = exported.flatMap(({ segments }) => segments);
  return new Map(all.map(({ segment, number }) => [segment.id, number]));
}

/** It has a row for each sample, so it is written as the recordings are opened. */
function looksTable(context: UnitContext): ExportTable {
  const settings = courseSettingsOf(context.project);
  return streamedTable(trialSampleColumns(settings), async (visit) => {
    const numbers = segmentNumbers(context);
    for (const { recording, segments } of scopeOf(context)) {
      const chosen = chosenTrials(recording, segments, settings);
      for (const trial of await openTrials(context, recording, chosen)) {
        for (const row of trialSampleRowsOf(trial, numbers.get(trial.segment.id)!, settings))
          visit(row);
      }
    }
  });
}

const timeCourse = exportPart(TRIALS, {
  title: 'The time course',
  prepare: (context, planned, opened) =>
    courseOfRecording(context, scopeOfRecording(planned), { opened }),
  async ofStudy(context, progress) {
    const { trials, course } = requireComplete(
      await projectCourse(context, progress, scopeOf(context)),
    );
    return { result: { trials, course }, warnings: course.warnings };
  },
  tables: {
    trials(context, { trials, course }) {
      const numbers = segmentNumbers(context);
      return tableOf(trialColumns(courseSettingsOf(context.project), course), () =>
        trials.map((trial) => ({ ...trial, segment: numbers.get(trial.segmentId)! })),
      );
    },
    looks: looksTable,
    time_course: (_, { course }) => tableOf(COURSE_COLUMNS, () => course.points),
  },
  charts: ({ project }, { course }) => {
    const settings = courseSettingsOf(project);
    return courseCharts(course, settings, project.pages).map((chart) => [
      settings.condition ? `time_course_${chart.title}` : 'time_course',
      chart,
    ]);
  },
  report: { beforePages: (context, { course }) => courseSection(context, course) },
});

export const PARTS = [quality, timeCourse];
