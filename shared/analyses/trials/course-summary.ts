import { extentOf, mean, standardError, sum } from '../../common/math/statistics.ts';
import { compareNames, listSome, plural } from '../../common/text/names.ts';
import type { Chart } from '../../plots/charts/chart.ts';
import type { Page } from '../../project/model.ts';
import { layoutNotes } from '../../results/notes.ts';
import { byParticipant } from '../../results/participants.ts';
import type { CourseSettings } from '../../results/trials/settings.ts';
import type { TrialCourse } from './course.ts';

/** Planned trials that never took place count as low. */
export function lowDataRecordings(
  trials: readonly TrialCourse[],
  settings: CourseSettings,
): string[] {
  if (settings.min_good_share === undefined) return [];
  return [...Map.groupBy(trials, ({ recording }) => recording)]
    .filter(([, own]) => {
      const planned = Math.max(own.length, settings.planned_trials ?? 0);
      return (
        1 - own.filter(({ isLowData }) => !isLowData).length / planned >=
        settings.max_low_trial_share - 1e-9
      );
    })
    .map(([recording]) => recording);
}

export interface CoursePoint {
  condition: string;
  target: string;
  timeMs: number;
  /** The proportion over all points pooled, so faster eye trackers have more weight. */
  pooled: number;
  points: number;
  /** The mean of the participants' own proportions. */
  mean: number;
  standardError: number;
  participants: number;
}

/** A trial in which a role is in no AOI does not count for that role. */
function proportions(trials: readonly TrialCourse[]): CoursePoint[] {
  const cells = new Map<
    string,
    Pick<CoursePoint, 'condition' | 'target' | 'timeMs'> & {
      people: Map<string, [looks: number, total: number]>;
    }
  >();
  const order = new Map<string, number>();
  for (const { participant, condition, places, bins } of trials) {
    places.forEach(([target, aoi], index) => {
      if (!order.has(target)) order.set(target, order.size);
      for (const { timeMs, total, looks } of aoi === null ? [] : bins) {
        const key = `${timeMs} ${order.get(target)} ${condition}`;
        if (!cells.has(key)) cells.set(key, { condition, target, timeMs, people: new Map() });
        const { people } = cells.get(key)!;
        const [looksSoFar, totalSoFar] = people.get(participant.id) ?? [0, 0];
        people.set(participant.id, [looksSoFar + looks[index]!, totalSoFar + total]);
      }
    });
  }
  return [...cells.values()]
    .map(({ people, ...keys }) => {
      const counts = [...people.values()];
      const shares = counts.map(([looks, total]) => looks / total);
      const points = sum(counts.map(([, total]) => total));
      return {
        ...keys,
        pooled: sum(counts.map(([looks]) => looks)) / points,
        points,
        mean: mean(shares),
        standardError: standardError(shares),
        participants: shares.length,
      };
    })
    .sort(
      (a, b) =>
        compareNames(a.condition, b.condition) ||
        order.get(a.target)! - order.get(b.target)! ||
        a.timeMs - b.timeMs,
    );
}

function courseWarnings(trials: readonly TrialCourse[], settings: CourseSettings): string[] {
  const about = (text: string, fails: (trial: TrialCourse) => boolean) => {
    const names = trials.filter(fails).map(({ recording, trial }) => `${recording} trial ${trial}`);
    return names.length > 0 ? [`${text}: ${listSome(names, 4)}.`] : [];
  };
  if (trials.length === 0)
    return ['No trial is left to analyse. Check the trials, their page and the filter.'];
  const missing = byParticipant(trials)
    .filter((own) => own.every(({ bins }) => bins.length === 0))
    .map(([first]) => first!.participant.name);
  return [
    ...(missing.length > 0
      ? [
          `These participants are missing, because none of their gaze points count: ${listSome(missing)}.`,
        ]
      : []),
    ...layoutNotes(trials.filter(({ bins }) => bins.length > 0)),
    ...about('Left out because they have no onset', ({ onsetMs }) => Number.isNaN(onsetMs)),
    ...about('Left out because their page has no AOIs', ({ places }) => places.length === 0),
    ...(settings.condition
      ? about(`Without a value of "${settings.condition}"`, ({ condition }) => condition === '')
      : []),
    ...Object.keys(settings.roles).flatMap((role) =>
      about(
        `The role "${role}" is not in any AOI, so these trials do not count for it`,
        ({ places }) => places.some(([target, aoi]) => target === role && aoi === null),
      ),
    ),
  ];
}

export function summariseCourse(trials: readonly TrialCourse[], settings: CourseSettings) {
  const lowRecordings = lowDataRecordings(trials, settings);
  const used = settings.leave_out_low_data
    ? trials.filter(({ isLowData, recording }) => !isLowData && !lowRecordings.includes(recording))
    : trials;
  return {
    points: proportions(used),
    trialCount: used.filter(({ bins }) => bins.length > 0).length,
    lowTrialCount: trials.filter(({ isLowData }) => isLowData).length,
    lowRecordings,
    warnings: courseWarnings(trials, settings),
  };
}

export type Course = ReturnType<typeof summariseCourse>;

export function describeLowData(
  { lowTrialCount, lowRecordings }: Course,
  settings: CourseSettings,
): string {
  const names = lowRecordings.length > 0 ? ` (${listSome(lowRecordings)})` : '';
  const outcome = settings.leave_out_low_data ? 'were left out' : 'were flagged and kept';
  return `For low data, ${plural(lowTrialCount, 'trial')} and ${plural(lowRecordings.length, 'recording')}${names} ${outcome}.`;
}

/** Not everyone has gaze in every bin. */
function describeRange(counts: number[]): string {
  const [least, most] = extentOf(counts);
  return least === most ? String(most) : `${least} to ${most}`;
}

/** A chart for each condition. A band is one standard error across participants. */
export function courseCharts(
  { points }: Course,
  settings: CourseSettings,
  pages: readonly Page[] = [],
): Chart[] {
  const targets = [...new Set(points.map(({ target }) => target))];
  const hasRoles = Object.keys(settings.roles).length > 0;
  const aois = hasRoles ? [] : pages.flatMap((page) => page.aois);
  return [...Map.groupBy(points, ({ condition }) => condition)].map(([condition, own]) => ({
    title: settings.condition
      ? `${settings.condition}: ${condition || '(none)'}`
      : 'Looks over time',
    subtitle: `n = ${describeRange(own.map(({ participants }) => participants))} · Mean of the participants, with one standard error`,
    xLabel: 'Time from the onset (ms), at the start of each bin',
    yLabel: 'Proportion of looks',
    xRange: settings.range_ms,
    yRange: [0, 1],
    spans: settings.windows_ms,
    marks: [{ x: 0 }],
    lines: targets.map((name) => {
      const curve = own.filter(({ target }) => target === name);
      return {
        name,
        colour: aois.find((aoi) => aoi.name === name)?.colour,
        x: curve.map(({ timeMs }) => timeMs),
        y: curve.map((point) => point.mean),
        error: curve.map((point) => point.standardError),
      };
    }),
  }));
}
