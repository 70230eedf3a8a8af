// SPM's canonical haemodynamic response function (HRF), scaled to an area of 1: h(t) = 1.2 e^-t
// (t^5 / 5! - t^15 / (6 × 15!)).

/** Times count from the start of the first stored volume of the event's own run. */
export interface ScanEvent {
  onsetS: number;
  durationS: number;
  type: string;
  modulation?: number;
  /** Its row of the table that it came from, by column. */
  cells?: Record<string, string | number>;
}

const PEAK_POWER = 5;
const UNDERSHOOT_POWER = 15;

/** The gamma density e^-t t^n / n!, and its integral from 0. */
function gamma(power: number, timeS: number): { density: number; integral: number } {
  let density = Math.exp(-timeS);
  let rest = density;
  for (let n = 1; n <= power; n++) {
    density *= timeS / n;
    rest += density;
  }
  return { density, integral: 1 - rest };
}

function response(kind: 'density' | 'integral', timeS: number): number {
  if (timeS <= 0) return 0;
  return 1.2 * (gamma(PEAK_POWER, timeS)[kind] - gamma(UNDERSHOOT_POWER, timeS)[kind] / 6);
}

/** The summed responses to the events, at these times. */
export function regressorOf(events: readonly ScanEvent[], timesS: readonly number[]): number[] {
  return timesS.map((timeS) => {
    let total = 0;
    for (const { onsetS, durationS, modulation = 1 } of events) {
      const sinceS = timeS - onsetS;
      const own =
        durationS === 0
          ? response('density', sinceS)
          : response('integral', sinceS) - response('integral', sinceS - durationS);
      total += modulation * own;
    }
    return total;
  });
}

/** Sorted as text. */
export function typesOf(events: readonly ScanEvent[]): string[] {
  return [...new Set(events.map(({ type }) => type))].sort();
}

export function byOnset(events: readonly ScanEvent[]): ScanEvent[] {
  return events.toSorted((a, b) => a.onsetS - b.onsetS);
}
