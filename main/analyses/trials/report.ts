// The report's sections on sampling rate and the time course of looks.
import {
  courseCharts,
  describeLowData,
  type Course,
} from '../../../shared/analyses/trials/course-summary.ts';
import { QUALITY } from '../../../shared/analyses/trials/declaration.ts';
import {
  describeQuality,
  describeThresholds,
  rateHistogram,
  type Quality,
} from '../../../shared/analyses/trials/quality.ts';
import { plural } from '../../../shared/common/text/names.ts';
import { formatPercent } from '../../../shared/common/text/numbers.ts';
import type { Chart } from '../../../shared/plots/charts/chart.ts';
import { CHART_SIZE } from '../../../shared/plots/charts/draw-chart.ts';
import { settingsIn } from '../../../shared/project/analysis-settings.ts';
import { describeFilter } from '../../../shared/results/trials/filter.ts';
import { courseSettingsOf, type CourseSettings } from '../../../shared/results/trials/settings.ts';
import type { UnitContext } from '../../export/context/context.ts';
import { chartMarkup, Html, markup, notes } from '../../export/html/html.ts';

/** If all rates are about the same and there are no thresholds, a histogram adds nothing. */
export function rateCharts({ project }: UnitContext, quality: Quality): Chart[] {
  const hasThresholds = describeThresholds(settingsIn(project, QUALITY)).length > 0;
  const chart = (hasThresholds || quality.rateSdHz > 1) && rateHistogram(quality);
  return chart ? [chart] : [];
}

export function rateSection(context: UnitContext, quality: Quality): Html {
  const settings = settingsIn(context.project, QUALITY);
  const thresholds = describeThresholds(settings);
  return markup`${rateCharts(context, quality).map((chart) => chartMarkup(chart, CHART_SIZE))}
${thresholds.length > 0 && markup`<p>${describeQuality(quality)} fail the thresholds (${thresholds.join('; ')}; level: ${settings.level}). Those that were removed are under Exclusions.</p>`}`;
}

function courseMethods(settings: CourseSettings): string {
  const {
    onset_variable: variable,
    onset_message: message,
    min_good_share: share,
    windows_ms: [window],
  } = settings;
  const onset = variable
    ? `the variable “${variable}”`
    : message
      ? `the message “${message}”`
      : "the trial's zero";
  const filter = describeFilter(settings.where);
  return [
    filter && `Trials with ${filter} were analysed.`,
    `Time was counted from ${onset}${settings.delay_ms === 0 ? '' : `, plus ${settings.delay_ms} ms`}, in bins of ${settings.bin_ms} ms.`,
    `${settings.basis === 'fixations' ? 'Fixations' : 'Where a file has no samples, fixations'} gave a point every ${settings.step_ms} ms.`,
    settings.min_face_confidence !== undefined &&
      `Samples with a face confidence under ${settings.min_face_confidence} were dropped.`,
    settings.max_convergence !== undefined &&
      `Samples with a convergence over ${settings.max_convergence} were dropped.`,
    `Proportions are of the points ${settings.denominator === 'aois' ? 'in any AOI' : 'on the page'}, averaged over participants, with one standard error.`,
    share !== undefined &&
      window &&
      `A trial had low data with under ${formatPercent(share)} of good points from ${window[0]} to ${window[1]} ms, and a recording with ${formatPercent(settings.max_low_trial_share)} or more of such trials.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function courseSection({ project }: UnitContext, course: Course): Html {
  const settings = courseSettingsOf(project);
  return markup`<h2>Time course of looks</h2>
<p>${courseMethods(settings)} ${settings.min_good_share !== undefined && describeLowData(course, settings)} The curves are based on ${plural(course.trialCount, 'trial')}.</p>
${notes(course.warnings)}
${courseCharts(course, settings, project.pages).map((chart) => chartMarkup(chart, CHART_SIZE))}`;
}
