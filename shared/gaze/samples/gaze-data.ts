import type { Point, Size } from '../../common/math/geometry.ts';
import type { Stretch } from '../../common/math/stretches.ts';
import { remedy } from '../../common/text/remedies.ts';
import type { CoordinateSystem } from './coordinate-systems.ts';

/** NaN stands for a missing coordinate. */
export interface Points {
  x: Float64Array;
  y: Float64Array;
}

export interface Fixation {
  startMs: number;
  endMs: number;
  /** The time of its last sample, where the file states it. */
  lastMs?: number;
  /** EyeLink's end stamp, which lies a sample before the end that its duration gives. */
  stampMs?: number;
  x: number;
  y: number;
}

export type EventDetail = EventKind & {
  /** The label of the trial that the file puts it in, which its time alone may not tell. */
  trial?: string;
  /** Likewise its block, counted from 1. */
  block?: number;
};

type EventKind =
  /** Direction 1 is one notch down. */
  | { kind: 'wheel'; x: number; y: number; direction: 1 | -1 }
  | { kind: 'click'; x: number; y: number }
  | { kind: 'key'; text: string }
  | { kind: 'message'; text: string }
  /** The tracker's own note of a stimulus or recording starting or ending. */
  | { kind: 'mark'; text: string; startsVideo?: boolean };

export type GazeEvent = EventDetail & {
  timeMs: number;
  /** The row that carries it, or -1 if it came from elsewhere. */
  row: number;
};

/** What the tracker itself noted besides fixations. */
export interface TrackerEvent extends Stretch {
  kind: 'saccade' | 'blink' | 'input';
  /** As of a fixation. */
  stampMs?: number;
  /** Of an input: the state of the tracker's port. */
  value?: number;
  from?: Point;
  to?: Point;
  amplitudeDeg?: number;
  peakDegPerS?: number;
}

export interface Trial {
  label: string;
  /** Where the trial's own clock reads 0. For most files that is its start. */
  zeroMs: number;
  startMs: number;
  stopMs: number;
  variables?: Record<string, string>;
}

/** A region of Gorilla's stage, in fractions of it, from the bottom left. */
export interface Zone {
  name: string;
  x: number;
  y: number;
  width: number;
  height: number;
}

/** How the screen appears to the eye. */
export interface ViewingGeometry {
  screenWidthMm: number;
  distanceMm: number;
}

/** One participant's recording: a row per line of the file, in time order, on the tracker's clock. */
export interface GazeData {
  /** Tells the recordings of one file apart. Empty if the file does not say. */
  participant: string;
  frame: CoordinateSystem;
  /** For the frame `other`: why the gaze cannot be laid on the screen, and the way out. */
  frameProblem?: string;
  /** True where clicks and wheel events are in screen pixels, whatever the frame of the gaze. */
  areEventsOnScreen?: boolean;
  timeMs: Float64Array;
  /** The index among the table's data rows. */
  sourceRow: Uint32Array;
  /** 0 for rows that carry only an event, and so are no lost gaze. */
  isSample: Uint8Array;
  gaze?: Points;
  /** The position of the fixation that each row belongs to. */
  fixation?: Points;
  /** The mouse pointer, on the rows that log it. It is in the frame of the clicks. */
  pointer?: Points;
  pupilLeft?: Float64Array;
  pupilRight?: Float64Array;
  scrollY?: Float64Array;
  /** True where a row is a whole fixation rather than a sample. */
  isFixationList: boolean;
  fixations: Fixation[];
  events: GazeEvent[];
  trials: Trial[];
  screen?: Size;
  viewing?: ViewingGeometry;
  /** The rate that the file states, if it does. */
  statedRateHz?: number;
  variables?: Record<string, string>;
  webcam?: { faceConfidence: Float64Array; convergence: Float64Array };
  zones?: Zone[];
  /** The stretches for which the tracker was recording, where the file marks them. */
  blocks?: Stretch[];
  /** In time order. */
  trackerEvents?: TrackerEvent[];
  pupilType?: 'area' | 'diameter';
  /** What the tracker says about itself. */
  header?: string;
}

export function emptyPoints(length: number): Points {
  return { x: new Float64Array(length).fill(NaN), y: new Float64Array(length).fill(NaN) };
}

export function hasPoint(points: Points, row: number): boolean {
  return !Number.isNaN(points.x[row]! + points.y[row]!);
}

export function hasPupil({ pupilLeft, pupilRight }: GazeData): boolean {
  return (pupilLeft ?? pupilRight) !== undefined;
}

/** Why none of the recording can be put on a page, and the way out. */
export function placingProblem(data: GazeData): string | undefined {
  if (data.frame === 'other') return data.frameProblem;
  if (data.gaze ?? data.fixation) return undefined;
  return hasPupil(data)
    ? 'It has pupil sizes and no gaze. To put gaze on a page, export it with the gaze points.'
    : `It holds events, but no gaze or fixation columns. ${remedy('eventsFile')}`;
}

/** Each zone once, in the order first seen. */
export function distinctZones(zones: readonly Zone[]): Zone[] {
  return [...new Map(zones.map((zone) => [JSON.stringify(zone), zone])).values()];
}
