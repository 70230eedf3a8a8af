import { z } from 'zod';
import {
  rectHeight,
  rectWidth,
  type PixelRect,
  type Point,
  type Size,
} from '../../common/math/geometry.ts';
import { transformOf } from '../../gaze/samples/coordinate-systems.ts';
import type { GazeData, Points } from '../../gaze/samples/gaze-data.ts';
import { MIN_SCREEN_PX } from './screen-in-video.ts';

const pixel = z.number().min(-32_768).max(32_768);

const screenInVideoSchema = z.object({
  x: pixel.int().min(0),
  y: pixel.int().min(0),
  width: pixel.int().min(MIN_SCREEN_PX),
  height: pixel.int().min(MIN_SCREEN_PX),
});

/** The names are eyeScrollR's, so that labs can keep their files. */
export const calibrationSchema = z
  .object({
    screen_width: pixel.int().positive(),
    screen_height: pixel.int().positive(),
    top_left_x: pixel.int().min(0),
    top_left_y: pixel.int().min(0),
    bottom_right_x: pixel.int(),
    bottom_right_y: pixel.int(),
    /** Unknown when the calibration was found in a video without wheel events. */
    scroll_pixels: pixel.positive().nullable().default(null),
    /** Not in eyeScrollR. Without it, the screen is searched for in each video. */
    screen_in_video: screenInVideoSchema.optional(),
  })
  .refine(
    (c) => c.top_left_x < c.bottom_right_x && c.top_left_y < c.bottom_right_y,
    "The viewport's top left must be above and left of its bottom right",
  )
  .refine(
    (c) => c.bottom_right_x <= c.screen_width && c.bottom_right_y <= c.screen_height,
    'The viewport must be on the screen',
  );

export type Calibration = z.output<typeof calibrationSchema>;

export function makeCalibration(
  screen: Size,
  viewport: PixelRect,
  scrollPixels: number | null,
): Calibration {
  return {
    screen_width: screen.width,
    screen_height: screen.height,
    top_left_x: viewport[0],
    top_left_y: viewport[1],
    bottom_right_x: viewport[2],
    bottom_right_y: viewport[3],
    scroll_pixels: scrollPixels,
  };
}

export function viewportOf(calibration: Calibration): PixelRect {
  const { top_left_x, top_left_y, bottom_right_x, bottom_right_y } = calibration;
  return [top_left_x, top_left_y, bottom_right_x, bottom_right_y];
}

export function screenOf(calibration: Calibration): Size {
  return { width: calibration.screen_width, height: calibration.screen_height };
}

/** The lag of a change that shows `frames` refreshes after its event. Two is the usual case. */
export function scrollLagMsFor(refreshRateHz: number, frames = 2): number {
  return ((frames - 0.5) * 1000) / refreshRateHz;
}

/** Converts gaze to screen pixels. Gaze that cannot be converted is left out. */
export function inScreenPixels(data: GazeData, calibration: Calibration): GazeData {
  if (data.frame === 'screen') return data;
  if (data.frame === 'other')
    return { ...data, gaze: undefined, fixation: undefined, fixations: [] };
  const viewport = { x: calibration.top_left_x, y: calibration.top_left_y };
  const { scale, origin } = transformOf(data.frame, screenOf(calibration), viewport);
  const toX = (x: number) => x * scale.x + origin.x;
  const toY = (y: number) => y * scale.y + origin.y;
  const columns = (points?: Points) => points && { x: points.x.map(toX), y: points.y.map(toY) };
  const moved = <Item extends Point>(item: Item) => ({ ...item, x: toX(item.x), y: toY(item.y) });
  return {
    ...data,
    frame: 'screen',
    gaze: columns(data.gaze),
    fixation: columns(data.fixation),
    pointer: data.areEventsOnScreen ? data.pointer : columns(data.pointer),
    fixations: data.fixations.map(moved),
    events: data.events.map((event) =>
      'x' in event && !data.areEventsOnScreen ? moved(event) : event,
    ),
  };
}

/** A calibration whose viewport is the whole screen. */
export function wholeScreen(screen: Size): Calibration {
  return makeCalibration(screen, [0, 0, screen.width - 1, screen.height - 1], null);
}

/** No browser shows a page in less. A smaller viewport is a typing error. */
export const MIN_VIEWPORT_PX = 100;

export function isViewportTooSmall(calibration: Calibration): boolean {
  const viewport = viewportOf(calibration);
  return Math.min(rectWidth(viewport), rectHeight(viewport)) < MIN_VIEWPORT_PX;
}
