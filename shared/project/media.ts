import type { Size } from '../common/math/geometry.ts';

/** A tile is as wide as the page image and this many rows high, after shrinking by its level. */
export const TILE_ROWS = 512;
export const TILE_LEVELS = [8, 4, 2, 1];

const THUMB_WIDTH = 192;
const MAX_THUMBS = 600;
const THUMBS_ACROSS = 20;

/** A filmstrip is one picture with a thumbnail for every `stepMs`, row by row. */
export function filmstripLayout(video: Size & { durationMs: number }) {
  const stepMs = Math.max(250, Math.ceil(video.durationMs / MAX_THUMBS));
  const count = Math.max(1, Math.floor(video.durationMs / stepMs));
  const height = Math.max(2, Math.round((THUMB_WIDTH * video.height) / video.width / 2) * 2);
  return {
    stepMs,
    count,
    columns: THUMBS_ACROSS,
    rows: Math.ceil(count / THUMBS_ACROSS),
    width: THUMB_WIDTH,
    height,
  };
}
