// The report's sections on sampling rate, the time course of looks, and pupil size.
import { meanEpochChart } from '../../../shared/analyses/pupil/mean-curves.ts';
import { courseCharts, describeLowData } from '../../../shared/analyses/trials/course-summary.ts';
import { qualityOfExport } from '../../../shared/analyses/trials/quality-tables.ts';
import {
  describeQuality,
  describeThresholds,
  rateHistogram,
} from '../../../shared/analyses/trials/quality.ts';
import { CHART_SIZE } from '../../../shared/charts/draw-chart.ts';
import { sum } from '../../../shared/math/statistics.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import { plural } from '../../../shared/text/names.ts';
import { formatPercent } from '../../../shared/text/numbers.ts';
import type { CourseSettings } from '../../../shared/trials/settings.ts';
import { resultOf, type UnitContext } from '../../export/context/context.ts';
import { chartMarkup, Html, markup, table, type Content } from '../../html/html.ts';
import { courseOfExport } from './course-tables.ts';

const NO_PROGRESS = () => {};

export async function rateSection(context: UnitContext): Promise<Html> {
  const quality = await qualityOfExport(context, NO_PROGRESS);
  const settings = studyOf(context.project).quality;
  const thresholds = describeThresholds(settings);
  // A histogram of one rate that all share says nothing that the table does not.
  const chart = (thresholds.length > 0 || quality.rateSdHz > 1) && rateHistogram(quality);
  return markup`${chart && chartMarkup(chart, CHART_SIZE)}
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
  const filters = Object.entries(settings.where).map(([name, value]) =>
    value === '*' ? `a value of ${name}` : `${name} = ${value}`,
  );
  return [
    filters.length > 0 && `Trials with ${filters.join(' and ')} were analysed.`,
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

export async function courseSection(context: UnitContext): Promise<Content> {
  if (!studyOf(context.project).time_course) return null;
  const { course, settings } = await courseOfExport(context, NO_PROGRESS);
  return markup`<h2>Time course of looks</h2>
<p>${courseMethods(settings)} ${settings.min_good_share !== undefined && describeLowData(course, settings)} The curves rest on ${plural(course.trialCount, 'trial')}.</p>
${course.warnings.map((warning) => markup`<p class="note">${warning}</p>`)}
${courseCharts(course, settings).map((chart) => chartMarkup(chart, CHART_SIZE))}`;
}

export function pupilSection({ project, exported }: UnitContext): Content {
  const settings = studyOf(project).pupil;
  const all = exported.flatMap((planned) => {
    const { pupil } = resultOf(planned);
    return pupil ? [{ name: planned.recording.name, ...pupil }] : [];
  });
  if (!settings || all.length === 0) return null;
  const rows = all.map(({ name, invalidShare, blinks, curves, reports }) => [
    name,
    reports.map(
      (file, index) => markup`<a href="${file}">${index === 0 ? 'Steps' : 'Epochs'}</a> `,
    ),
    formatPercent(invalidShare),
    blinks,
    sum(curves.map(([, epochs]) => epochs.length)),
  ]);
  return markup`<h2>Pupil size</h2>${[...new Set(all.map(({ methods }) => methods))].map((text) => markup`<p>${text}</p>`)}
${meanEpochChart(
  all.map(({ curves }) => curves),
  settings,
).map((chart) => chartMarkup(chart, CHART_SIZE))}
${table(['Recording', 'Reports', 'Invalid samples', 'Blinks', 'Epochs'], rows, 2)}`;
}
