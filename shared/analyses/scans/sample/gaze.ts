// A simulated participant who scrolls to a picture or to a text and looks at it, as an EyeLink file.
import type { Aoi } from '../../../aois/aoi.ts';
import type { TimeRange } from '../../../common/math/time-ranges.ts';
import { normal, shuffled, type Random } from '../decoding/random.ts';
import type { ScanEvent } from '../model/regressors.ts';

export const SCREEN = { width: 1024, height: 768 };
export const PAGE_HEIGHT = 2400;
export const SCANNER = { trS: 2, runs: 4, volumes: 70, dummies: 2, trigger: 'PULSE' };
/** One is above the other, so only the scroll position shows which of them is looked at. */
export const AOIS = [
  { name: 'Picture', tags: [], shape: 'rectangle', x: 312, y: 760, width: 400, height: 300 },
  { name: 'Text', tags: [], shape: 'rectangle', x: 312, y: 1360, width: 400, height: 300 },
] satisfies Aoi[];

const LOOKS_PER_AOI = 8;
const INTERVAL_MS = 4;
const SACCADE_MS = 32;
const BLINK_MS = 120;
/** The eye tracker's clock runs fast. */
const TRACKER_MS_PER_S = 1000.2;
const MISSED_SHARE = 0.08;
const MARGIN = { x: 120, y: 384 };

export interface SimulatedRun extends TimeRange {
  /** What was really looked at, on the scanner's clock. */
  looks: ScanEvent[];
  scrolling: (TimeRange & { scrollY: number })[];
}

type Line = [timeMs: number, text: string];

function eyeWriter(lines: Line[], startMs: number, random: Random) {
  let nowMs = startMs;
  function hold(lengthMs: number, sample: () => string): string {
    const firstMs = nowMs;
    for (; nowMs < firstMs + lengthMs; nowMs += INTERVAL_MS)
      lines.push([nowMs, `${nowMs}\t${sample()}\t...`]);
    return `R ${firstMs}\t${nowMs - INTERVAL_MS}\t${nowMs - firstMs}`;
  }
  const near = (value: number) => (value + normal(random)).toFixed(1);
  const pupil = () => near(1500 + 80 * Math.sin(nowMs / 3100));
  const note = (text: string) => lines.push([nowMs - INTERVAL_MS, text]);
  return {
    nowMs: () => nowMs,
    fixate(x: number, y: number, lengthMs: number) {
      const sample = () => `${near(x)}\t${near(y)}\t${pupil()}`;
      note(`ESACC ${hold(SACCADE_MS, sample)}\t.\t.\t${x}\t${y}\t.\t.`);
      note(`EFIX ${hold(lengthMs, sample)}\t${x}\t${y}\t1500`);
    },
    blink: () => note(`EBLINK ${hold(BLINK_MS, () => '.\t.\t0.0')}`),
  };
}

function simulateRun(lines: Line[], startMs: number, random: Random): SimulatedRun {
  const { trS, volumes, dummies, trigger } = SCANNER;
  const periodMs = trS * TRACKER_MS_PER_S;
  const zeroMs = startMs + 500 + dummies * periodMs;
  for (let volume = -dummies; volume < volumes; volume++) {
    const timeMs = Math.round(zeroMs + volume * periodMs);
    const isMissed = volume > 0 && volume < volumes - 1 && random() < MISSED_SHARE;
    if (!isMissed) lines.push([timeMs, `MSG\t${timeMs} ${trigger}`]);
  }
  lines.push(
    [startMs, `START\t${startMs} \tRIGHT\tSAMPLES\tEVENTS`],
    [startMs, `SAMPLES\tGAZE\tRIGHT\tRATE\t${1000 / INTERVAL_MS}.00`],
  );

  const eye = eyeWriter(lines, startMs, random);
  const around = (centre: number, reach: number) => Math.round(centre + (2 * random() - 1) * reach);
  const run: SimulatedRun = { startMs, stopMs: startMs, looks: [], scrolling: [] };
  eye.fixate(MARGIN.x, MARGIN.y, zeroMs - startMs);
  for (const aoi of shuffled(Array.from({ length: LOOKS_PER_AOI }, () => AOIS).flat(), random)) {
    const screenY = around(SCREEN.height / 2, 180);
    const scrollY = aoi.y + aoi.height / 2 - screenY;
    eye.fixate(MARGIN.x, MARGIN.y, around(2400, 700));
    const fromMs = eye.nowMs() + SACCADE_MS;
    for (let count = 0; count < 4; count++)
      eye.fixate(around(aoi.x + aoi.width / 2, 150), around(screenY, 110), around(700, 150));
    run.looks.push({
      type: aoi.name,
      onsetS: (fromMs - zeroMs) / TRACKER_MS_PER_S,
      durationS: (eye.nowMs() - fromMs) / TRACKER_MS_PER_S,
    });
    eye.fixate(MARGIN.x, MARGIN.y, 2000);
    eye.blink();
    run.scrolling.push({ startMs: run.stopMs, stopMs: eye.nowMs(), scrollY });
    run.stopMs = eye.nowMs();
  }
  eye.fixate(MARGIN.x, MARGIN.y, zeroMs + volumes * periodMs + 500 - eye.nowMs());
  run.scrolling.at(-1)!.stopMs = run.stopMs = eye.nowMs();
  lines.push([run.stopMs, `END\t${run.stopMs} \tSAMPLES\tEVENTS`]);
  return run;
}

export function simulateGaze(random: Random): { asc: string; runs: SimulatedRun[] } {
  const lines: Line[] = [
    [0, '** CONVERTED FROM a simulation by Unscroll'],
    [0, `MSG\t0 DISPLAY_COORDS 0 0 ${SCREEN.width - 1} ${SCREEN.height - 1}`],
  ];
  const runs = Array.from({ length: SCANNER.runs }, (_, run) =>
    simulateRun(lines, 1000 + run * 170_000, random),
  );
  const texts = lines.sort(([a], [b]) => a - b).map(([, text]) => `${text}\n`);
  return { asc: texts.join(''), runs };
}
