// Derives probes during scrolls from the offset of every frame and from the probes at rest.
import fs from 'node:fs';
import path from 'node:path';
import { readRecordedTable } from './recorded-table.js';

const PROBES_PER_FRAME = 2;
/** Every point of the recorder's grid is probed about once in a second of rest. */
const MAX_AGE_MS = 2500;

/**
 * A point of the screen is used if it showed scrolling content before and after the frame, and
 * that content had the same distance from its place in the image both times.
 */
export function writeMovingProbes(folder) {
  const frames = readRecordedTable(folder, 'truth.csv');
  const scrollAt = new Map(frames.map((frame) => [frame.time_ms, Number(frame.scroll_y)]));
  const resting = readRecordedTable(folder, 'truth-points.csv');
  const byPoint = [
    ...Map.groupBy(resting, (probe) => `${probe.screen_x} ${probe.screen_y}`).values(),
  ];
  const restOf = (probe) => probe.page_y - scrollAt.get(probe.time_ms);

  const rows = frames.flatMap((frame, index) => {
    const around = [frames[index - 1], frames[index + 1]];
    const isOnPage = frame.page && around.every((other) => other?.page);
    if (!isOnPage || around.every((other) => other.scroll_y === frame.scroll_y)) return [];
    const isNear = (probe) =>
      probe?.kind === 'page' && Math.abs(probe.time_ms - frame.time_ms) <= MAX_AGE_MS;
    const usable = byPoint.flatMap((probes) => {
      const next = probes.findIndex((probe) => probe.time_ms - frame.time_ms > 0);
      const [before, after] = [probes[next - 1], probes[next]];
      if (!isNear(before) || !isNear(after)) return [];
      const isAlike =
        before.page_x === after.page_x && Math.abs(restOf(before) - restOf(after)) <= 1;
      return isAlike ? [before] : [];
    });
    return Array.from({ length: Math.min(PROBES_PER_FRAME, usable.length) }, (_, turn) => {
      const probe = usable[(index * PROBES_PER_FRAME + turn) % usable.length];
      const pageY = restOf(probe) + Number(frame.scroll_y);
      return [
        frame.time_ms,
        probe.screen_x,
        probe.screen_y,
        frame.page,
        probe.page_x,
        pageY,
        'page',
      ];
    });
  });
  const lines = ['time_ms,screen_x,screen_y,page,page_x,page_y,kind', ...rows];
  fs.writeFileSync(path.join(folder, 'truth-moving.csv'), `${lines.join('\n')}\n`);
}
