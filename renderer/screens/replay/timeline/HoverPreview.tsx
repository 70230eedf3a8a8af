import { firstIndexWhere } from '../../../../shared/common/math/search.ts';
import { maxBy } from '../../../../shared/common/math/statistics.ts';
import { formatTime } from '../../../../shared/common/text/time.ts';
import { thumbAt, type Filmstrip } from './draw.ts';
import { describeEvent, type Marks } from './lanes.ts';
import type { TimeScale } from './view.ts';

const SNAP_PX = 5;

export function eventNear({ events }: Marks, scale: TimeScale, timeMs: number) {
  const next = firstIndexWhere(events.length, (index) => events[index]!.startMs >= timeMs);
  const near = events
    .slice(Math.max(0, next - 1), next + 1)
    .filter(({ startMs }) => Math.abs(startMs - timeMs) <= SNAP_PX * scale.msPerPx);
  return maxBy(near, ({ startMs }) => -Math.abs(startMs - timeMs));
}

export function HoverPreview({
  x,
  scale,
  marks,
  filmstrip,
}: {
  x: number;
  scale: TimeScale;
  marks: Marks;
  filmstrip: Filmstrip | undefined;
}) {
  const timeMs = scale.toMs(x);
  const near = eventNear(marks, scale, timeMs);
  const thumb = filmstrip && thumbAt(filmstrip, timeMs);
  return (
    <div className="hover-preview" style={{ left: Math.min(x, scale.width - 104) }}>
      {thumb && (
        <div
          style={{
            width: filmstrip.width,
            height: filmstrip.height,
            background: `url(${filmstrip.url}) ${-thumb.x}px ${-thumb.y}px`,
          }}
        />
      )}
      <span className="ellipsis">
        {formatTime(timeMs)} {near && describeEvent(near.event)}
      </span>
    </div>
  );
}
