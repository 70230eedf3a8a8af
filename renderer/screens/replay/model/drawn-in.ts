import type { PixelRect } from '../../../../shared/common/math/geometry.ts';
import { clamp } from '../../../../shared/common/math/statistics.ts';
import { update } from '../../../../shared/project/edits/changes.ts';
import { edit } from '../../../state/project.ts';
import type { Replay } from './useReplay.ts';

/** Stores the boxes with the recording, in whole pixels and cut to the screen. */
export function setDrawnIn({ recording, screen }: Replay, rects: PixelRect[]): boolean {
  const lastPx = [screen.width - 1, screen.height - 1];
  const drawnIn = rects.map(
    (rect) => rect.map((px, edge) => clamp(Math.round(px), 0, lastPx[edge % 2]!)) as PixelRect,
  );
  return edit(
    `change the drawn-in boxes of ${recording.name}`,
    update('recordings', recording, { drawnIn }),
  );
}
