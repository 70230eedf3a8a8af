import { fileError } from '../../../common/errors.ts';
import { meanOfKnown, roundTo } from '../../../common/math/statistics.ts';
import { listSome, plural } from '../../../common/text/names.ts';
import { jointWeights, remover, separateWeights } from './least-squares.ts';
import { byOnset, regressorOf, typesOf, type ScanEvent } from './regressors.ts';

/** A value for each volume, NaN where missing. */
export type Confounds = [name: string, values: number[]][];

export interface ModelOptions {
  method: 'ols' | 'lss';
  drift: number;
  /** What gets a beta. */
  by: 'event' | 'condition';
}

export interface RunDesign {
  /** The file to name in error messages. */
  name: string;
  timesS: number[];
  events: readonly ScanEvent[];
  confounds: Confounds;
}

export interface BetaWeights {
  events: ScanEvent[];
  /** One for each kept volume. */
  weights: number[];
  /** True where the run ends before the response has risen. */
  isLate: boolean;
}

export interface RunModel {
  /** The volumes that are not censored. */
  kept: number[];
  estimates: BetaWeights[];
  warnings: string[];
}

const RISE_S = 4;

/** Legendre polynomials span the same space as powers of time, but are stable at a high degree. */
function driftColumns(count: number, degree: number): number[][] {
  const x = Array.from({ length: count }, (_, volume) => (2 * volume) / (count - 1 || 1) - 1);
  const columns = [x.map(() => 1), x];
  for (let n = 1; n < degree; n++) {
    const [before, last] = [columns[n - 1]!, columns[n]!];
    columns.push(x.map((own, at) => ((2 * n + 1) * own * last[at]! - n * before[at]!) / (n + 1)));
  }
  return columns.slice(0, degree + 1);
}

function confoundColumns(confounds: Confounds): number[][] {
  return confounds.flatMap(([name, values]) => {
    const distinct = new Set(values.filter((value) => !Number.isNaN(value)));
    if (name === 'censor' || distinct.size < 2) return [];
    const centre = meanOfKnown(values);
    return [values.map((value) => (Number.isNaN(value) ? 0 : value - centre))];
  });
}

function groupsOf(events: readonly ScanEvent[], by: ModelOptions['by']): ScanEvent[][] {
  if (by === 'event') return byOnset(events).map((event) => [event]);
  return typesOf(events).map((type) => events.filter((event) => event.type === type));
}

function describe([first, ...more]: ScanEvent[]): string {
  return more.length > 0
    ? `"${first!.type}"`
    : `"${first!.type}" at ${roundTo(first!.onsetS, 3)} s`;
}

/**
 * A general linear model. Nuisance columns are projected out, which equals fitting them jointly.
 */
export function modelRun(design: RunDesign, { method, drift, by }: ModelOptions): RunModel {
  const { name, timesS, events, confounds } = design;
  const censors = confounds.filter(([own]) => own === 'censor').map(([, values]) => values);
  const kept = [...timesS.keys()].filter((at) => censors.every((values) => values[at] !== 1));
  if (kept.length === 0)
    throw fileError(name, 'all of its volumes are censored.', 'Leave the run out.');
  const keptOf = (column: number[]) => kept.map((volume) => column[volume]!);
  const nuisance = [...driftColumns(timesS.length, drift), ...confoundColumns(confounds)];
  const { rank, remove } = remover(nuisance.map(keptOf));

  const keptTimesS = keptOf(timesS);
  const all = groupsOf(events, by).map((group) => ({
    group,
    regressor: remove(regressorOf(group, keptTimesS)),
  }));
  const fitted = all.filter(({ regressor }) => regressor);
  const needed = rank + (method === 'ols' ? fitted.length : Math.min(2, fitted.length));
  if (needed > kept.length || rank === kept.length) {
    throw fileError(
      name,
      `its ${plural(kept.length, 'usable volume')} are too few for ${all.length} betas and ${plural(rank, 'nuisance column')}.`,
      'Use the method lss, or fewer events or confounds.',
    );
  }
  const regressors = fitted.map(({ regressor }) => regressor!);
  const solve = method === 'ols' ? jointWeights : separateWeights;
  const weights = fitted.length > 0 ? solve(regressors) : [];
  if (typeof weights === 'number') {
    throw fileError(
      name,
      `the response to ${describe(fitted[weights]!.group)} cannot be separated from the responses to the other events.`,
      'Remove events that repeat, or use the method lss for events that are close in time.',
    );
  }

  const withoutBeta = all.filter(({ regressor }) => !regressor).map(({ group }) => describe(group));
  const estimates = fitted.map(({ group }, at) => ({
    events: group,
    weights: weights[at]!,
    isLate: group.every(({ onsetS }) => onsetS > keptTimesS.at(-1)! - RISE_S),
  }));
  const warnings =
    withoutBeta.length > 0
      ? [
          `These events get no beta: ${listSome(withoutBeta, 4)}. Their response is outside the usable volumes, or cannot be separated from the drift and confounds.`,
        ]
      : [];
  return { kept, estimates, warnings };
}

export function lateWarnings({ estimates }: RunModel): string[] {
  const late = estimates.filter(({ isLate }) => isLate).map(({ events }) => describe(events));
  if (late.length === 0) return [];
  return [
    `These events start within ${RISE_S} s of the end of the run, so their betas are unreliable: ${listSome(late, 4)}.`,
  ];
}
