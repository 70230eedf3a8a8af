import { lastAtOrBefore } from '../../common/math/search.ts';
import { clamp, mean, standardError, sum } from '../../common/math/statistics.ts';
import { compareNames } from '../../common/text/names.ts';
import type { Chart } from '../../plots/charts/chart.ts';
import { lookUp, type Variables } from '../../project/variables.ts';
import { byParticipant, type Participant } from '../../results/participants.ts';
import type { PupilTraces } from './analyse.ts';
import { finalValues, timebinsOf } from './epochs.ts';
import type { PupilSettings } from './settings.ts';

/** Curves are resampled to this step, so that recordings with different rates can be averaged. */
const CURVE_STEP_S = 0.02;

const NO_VALUE = '(none)';

/** For each condition, one curve for each epoch of a recording, as pairs of grid step and value. */
export type EpochCurves = [condition: string, epochs: [step: number, value: number][][]][];

export function epochCurves(
  { blocks, settings }: PupilTraces,
  variables: Variables = {},
): EpochCurves {
  const curves = blocks.flatMap(({ block, epochs }) =>
    epochs.map((epoch) => {
      const [seconds, values] = [timebinsOf(block, epoch), finalValues(block, epoch)];
      const curve: [number, number][] = [];
      for (
        let step = Math.ceil(seconds[0]! / CURVE_STEP_S - 1e-6);
        step * CURVE_STEP_S <= seconds.at(-1)!;
        step++
      ) {
        const at = Math.max(0, lastAtOrBefore(seconds, step * CURVE_STEP_S));
        const share = clamp(
          (step * CURVE_STEP_S - seconds[at]!) / (seconds[at + 1]! - seconds[at]!),
          0,
          1,
        );
        const value =
          share > 0 ? values[at]! + (values[at + 1]! - values[at]!) * share : values[at]!;
        if (!Number.isNaN(value)) curve.push([step, value]);
      }
      return {
        curve,
        condition: settings.condition
          ? lookUp({ ...variables, ...epoch.fields }, settings.condition) || NO_VALUE
          : 'All epochs',
      };
    }),
  );
  // An epoch without any value is in no mean, so it must not be counted either.
  const measured = curves.filter(({ curve }) => curve.length > 0);
  return [...Map.groupBy(measured, ({ condition }) => condition)].map(([condition, own]) => [
    condition,
    own.map(({ curve }) => curve),
  ]);
}

export function countEpochs(curves: EpochCurves): number {
  return sum(curves.map(([, epochs]) => epochs.length));
}

/** A condition that no epoch has would put all epochs into one curve without a word. */
export function conditionWarnings(
  recordings: readonly { curves: EpochCurves }[],
  { condition }: PupilSettings,
): string[] {
  const values = recordings.flatMap(({ curves }) => curves.map(([value]) => value));
  return values.length > 0 && values.every((value) => value === NO_VALUE)
    ? [`No epoch has a value of "${condition}". Choose the condition again.`]
    : [];
}

function byStep(curves: [number, number][][]): [step: number, values: number[]][] {
  return [...Map.groupBy(curves.flat(), ([step]) => step)]
    .sort(([a], [b]) => a - b)
    .map(([step, points]) => [step, points.map(([, value]) => value)]);
}

function joinSessions(sessions: readonly EpochCurves[]): EpochCurves {
  const conditions = Map.groupBy(sessions.flat(), ([condition]) => condition);
  return [...conditions].map(([condition, own]) => [
    condition,
    own.flatMap(([, epochs]) => epochs),
  ]);
}

/** The band is a standard error across participants, or across the epochs of a single one. */
export function meanEpochChart(
  recordings: readonly { participant: Participant; curves: EpochCurves }[],
  settings: PupilSettings,
): Chart[] {
  const participants = byParticipant(recordings)
    .map((own) => joinSessions(own.map(({ curves }) => curves)))
    .filter((curves) => curves.length > 0);
  const conditions = [...Map.groupBy(participants.flat(), ([condition]) => condition)].sort(
    ([a], [b]) => compareNames(a, b),
  );
  const lines = conditions.map(([name, people]) => {
    const personal = people.map(([, epochs]) =>
      byStep(epochs).map(([step, values]): [number, number] => [step, mean(values)]),
    );
    const steps = byStep(participants.length > 1 ? personal : people[0]![1]);
    return {
      name,
      x: steps.map(([step]) => step * CURVE_STEP_S),
      y: steps.map(([, values]) => mean(values)),
      error: steps.map(([, values]) => standardError(values)),
    };
  });
  const corrected =
    settings.baseline &&
    (settings.baseline.type === 'sub'
      ? 'Pupil size minus the baseline'
      : 'Pupil size divided by the baseline');
  const subtitle = `n = ${participants.length} · With one standard error across ${participants.length > 1 ? 'participants' : 'epochs'}`;
  return lines.length === 0
    ? []
    : [
        {
          title: 'Mean of the epochs',
          subtitle,
          xLabel: 'Seconds from the event',
          yLabel: corrected ?? (settings.z ? 'Pupil size (z)' : 'Pupil size'),
          lines,
          marks: [{ x: 0 }],
        },
      ];
}
