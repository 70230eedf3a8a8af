// Checks that the range of the gaze fits the coordinate system that it was read in.
import type { Point, Size } from '../../common/math/geometry.ts';
import { quantile } from '../../common/math/statistics.ts';
import { remedy } from '../../common/text/remedies.ts';
import { screenEdgesIn } from './coordinate-systems.ts';
import { hasPoint, type GazeData } from './gaze-data.ts';

const PROBES = 4000;
/** The fewest points needed to judge their unit and origin. */
export const MIN_UNIT_POINTS = 20;
const MIN_SCALING_POINTS = 200;
/** The other points may be far off the screen, as around a blink. */
const BULK_SHARE = 0.9;
const MAX_OFF_SCREEN = 0.25;
const DISPLAY_SCALINGS = [2, 1.75, 1.5, 1.25];
const USE_A_MAPPING = 'If so, set the origin in a column mapping.';

/** Valid points from all over the recording. */
export function probePoints(data: GazeData, count = PROBES): Point[] {
  const points = data.gaze ?? data.fixation;
  const probed: Point[] = [];
  const step = Math.ceil(data.timeMs.length / count);
  for (let from = 0; points && from < data.timeMs.length; from += step) {
    const end = Math.min(from + step, data.timeMs.length);
    let row = from;
    while (row < end && !(data.isSample[row] && hasPoint(points, row))) row++;
    if (row < end) probed.push({ x: points.x[row]!, y: points.y[row]! });
  }
  return probed;
}

function shareOf(points: readonly Point[], test: (point: Point) => boolean): number {
  return points.filter(test).length / points.length;
}

/** The box that holds the points, without the outer 0.5% on each side. */
function boundsOfPoints(points: readonly Point[]) {
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [left, right, top, bottom] = [xs, ys].flatMap((values) =>
    [0.005, 0.995].map((share) => quantile(values, share)),
  ) as [number, number, number, number];
  return { left, right, top, bottom };
}

/** How far from 0 most of the points reach, and which units that fits. */
export function bulkOfPoints(points: readonly Point[]) {
  const reaches = points.map(({ x, y }) => Math.max(Math.abs(x), Math.abs(y)));
  const reach = quantile(reaches, BULK_SHARE);
  const { left, right } = boundsOfPoints(points);
  const fitsFractions = reach <= 3;
  return { reach, fitsFractions, fitsPercent: !fitsFractions && reach <= 110 && right - left > 5 };
}

/** Gaze that is measured from a corner is rarely negative. */
export function looksCentred(points: readonly Point[]): boolean {
  const margin = bulkOfPoints(points).reach * 0.05;
  return shareOf(points, ({ x, y }) => x < -margin || y < -margin) >= 0.2;
}

function sizeText({ width, height }: Size): string {
  return `${Math.round(width)}×${Math.round(height)}`;
}

function originWarning(points: readonly Point[], screen: Size | undefined): string | undefined {
  const fitsCentred = ({ x, y }: Point) =>
    !screen || (Math.abs(x) <= screen.width * 0.55 && Math.abs(y) <= screen.height * 0.55);
  if (!looksCentred(points) || shareOf(points, fitsCentred) < 0.9) return undefined;
  return `Much of the gaze is negative, as if it were measured from the screen's centre and not its top left. ${USE_A_MAPPING}`;
}

/** With display scaling, Windows reports a smaller screen to some programs than to others. */
function scalingWarning(points: readonly Point[], screen: Size): string | undefined {
  const { left, top, right, bottom } = boundsOfPoints(points);
  const fills = ({ width, height }: Size) =>
    [
      [left / width, right / width],
      [top / height, bottom / height],
    ].every(([from, to]) => Math.abs(from!) < 0.15 && to! > 0.88 && to! < 1.02);
  const times = (factor: number) => ({
    width: screen.width * factor,
    height: screen.height * factor,
  });
  const under = DISPLAY_SCALINGS.find((scaling) => fills(times(1 / scaling)));
  if (under) {
    const size = sizeText(times(1 / under));
    return `The gaze fills just ${size} of the ${sizeText(screen)} screen, as with display scaling of ${under * 100}%. If that was on, calibrate for a screen of ${size}. The page image then has a scale of ${under}. ${remedy('imageScale')}`;
  }
  const isFarOff = shareOf(points, ({ x, y }) => x > screen.width || y > screen.height) > 0.1;
  const over = isFarOff && DISPLAY_SCALINGS.findLast((scaling) => fills(times(scaling)));
  if (!over) return undefined;
  return `The gaze does not fit this screen size: it fills ${sizeText(times(over))}, as with display scaling of ${over * 100}%. If that was on, calibrate for a screen of that size.`;
}

function offScreenWarning(data: GazeData, points: readonly Point[], screen: Size | undefined) {
  const edges = screenEdgesIn(data.frame, screen);
  if (!edges) return undefined;
  const share = shareOf(
    points,
    ({ x, y }) => x < edges.left || y < edges.top || x > edges.right || y > edges.bottom,
  );
  if (!(share > MAX_OFF_SCREEN)) return undefined;
  return `The gaze does not fit this screen size: ${Math.round(share * 100)}% of it is off the screen.`;
}

/** `expected` is the screen that the user has set up, if any. */
export function rangeWarnings(data: GazeData, expected: Size | undefined): string[] {
  if (data.frame === 'other') return [];
  const { screen: stated, frame } = data;
  const screen = expected ?? stated;
  const points = probePoints(data);
  const isInPixels = frame === 'screen' || frame === 'viewport';
  const mayJudge = isInPixels && points.length > MIN_UNIT_POINTS;
  const mayJudgeScaling = frame === 'screen' && points.length >= MIN_SCALING_POINTS;

  const sizeWarning =
    screen && stated && sizeText(screen) !== sizeText(stated)
      ? `The gaze does not fit this screen size: the file was recorded on ${sizeText(stated)}, not ${sizeText(screen)}.`
      : (mayJudgeScaling && screen && scalingWarning(points, screen)) ||
        offScreenWarning(data, points, screen);
  return [sizeWarning, mayJudge && originWarning(points, screen)].filter(
    (warning) => typeof warning === 'string',
  );
}
