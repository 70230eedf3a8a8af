import type { Point, Size } from '../../common/math/geometry.ts';
import type { TimeRange } from '../../common/math/time-ranges.ts';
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
  /** EyeLink's end timestamp, which is one sample before start plus duration. */
  stampMs?: number;
  x: number;
  y: number;
}

export type EventDetail = EventKind & {
  /** The label of its trial in the file. The time alone may not identify the trial. */
  trial?: string;
  /** Its block in the file, counted from 1. */
  block?: number;
};

type EventKind =
  /** Direction 1 is one notch down. */
  | { kind: 'wheel'; x: number; y: number; direction: 1 | -1 }
  | { kind: 'click'; x: number; y: number }
  | { kind: 'key'; text: string }
  | { kind: 'message'; text: string }
  /** The eye tracker's mark for the start or end of a stimulus or recording. */
  | { kind: 'mark'; text: string; startsVideo?: boolean };

export type GazeEvent = EventDetail & {
  timeMs: number;
  /** The row that carries it, or -1 if it came from elsewhere. */
  row: number;
};

/** An event that the eye tracker itself recorded, other than a fixation. */
export interface TrackerEvent extends TimeRange {
  kind: 'saccade' | 'blink' | 'input';
  /** See `Fixation.stampMs`. */
  stampMs?: number;
  /** For an input: the state of the eye tracker's port. */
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

/** A rectangle on Gorilla's stage, in fractions of the stage, from the bottom left. */
export interface Zone {
  name: string;
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface ViewingGeometry {
  screenWidthMm: number;
  distanceMm: number;
}

/** One participant's recording: a row per line of the file, sorted, on the eye tracker's clock. */
export interface GazeData {
  /** Identifies the recording within its file. Empty if the file does not say. */
  participant: string;
  frame: CoordinateSystem;
  /** For the coordinate system `other`: why the gaze is not on the screen, and what to do. */
  frameProblem?: string;
  /** True if clicks and wheel events are in screen pixels, whatever the coordinates of the gaze. */
  areEventsOnScreen?: boolean;
  timeMs: Float64Array;
  /** The index among the table's data rows. */
  sourceRow: Uint32Array;
  /** 0 for rows that hold only an event. These do not count as lost gaze. */
  isSample: Uint8Array;
  gaze?: Points;
  /** The position of the fixation that each row belongs to. */
  fixation?: Points;
  /** The mouse pointer, on the rows that log it. It has the same coordinates as the clicks. */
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
  /** The time ranges in which the eye tracker was recording, if the file marks them. */
  blocks?: TimeRange[];
  /** In time order. */
  trackerEvents?: TrackerEvent[];
  pupilType?: 'area' | 'diameter';
  /** The file's header text, which describes the eye tracker. */
  header?: string;
  /** What the checks after reading found: what cannot be true, and what is only odd. */
  checks?: { impossible: string[]; warnings: string[] };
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

export function hasPupilAt({ pupilLeft, pupilRight }: GazeData, row: number): boolean {
  return Boolean(pupilLeft?.[row] || pupilRight?.[row]);
}

/** Why none of the recording can be put on a page, and what to do. */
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
