import { useState, type KeyboardEvent, type PointerEvent } from 'react';
import { clamp } from '../../../../shared/common/math/statistics.ts';
import { formatTime } from '../../../../shared/common/text/time.ts';
import type { Edge } from '../../../../shared/project/edits/segment-times.ts';
import { findRow } from '../../../../shared/project/lookup.ts';
import type { Segment } from '../../../../shared/project/model.ts';
import type { Playhead } from '../../../components/video/playhead.ts';
import { useProject } from '../../../state/project.ts';
import { startDrag } from '../../../ui/drag.ts';
import { moveEdge, roomOf } from '../model/segment-edits.ts';
import type { Replay, ReplaySegment } from '../model/useReplay.ts';
import type { Lane } from './lanes.ts';
import type { TimeScale } from './view.ts';

interface SegmentLaneProps {
  replay: Replay;
  lane: Lane;
  scale: TimeScale;
  playhead: Playhead;
  selectedId: string | undefined;
  onSelect(id: string): void;
  timeAt(event: { clientX: number }): number;
}

const EDGE_NAMES: Record<Edge, string> = { startMs: 'Start', stopMs: 'Stop' };
const OFF_SCREEN_PX = 30;

/** A start is rounded down, so that an event that it snapped to stays inside the segment. */
function placeEdge(
  replay: Replay,
  segment: Segment,
  edge: Edge,
  timeMs: number,
  playhead: Playhead,
): number {
  const room = roomOf(replay, segment, playhead.range);
  if (edge === 'stopMs') return clamp(Math.ceil(timeMs), segment.startMs, room.stopMs);
  const startMs = playhead.snap(timeMs) === timeMs ? Math.ceil(timeMs) : Math.floor(timeMs);
  return clamp(startMs, room.startMs, Math.floor(segment.stopMs));
}

export function SegmentLane({
  replay,
  lane,
  scale,
  playhead,
  selectedId,
  onSelect,
  timeAt,
}: SegmentLaneProps) {
  const project = useProject();
  const [dragged, setDragged] = useState<Segment>();

  function drag(press: PointerEvent, own: ReplaySegment, edge: Edge) {
    const { segment } = own;
    const timeOf = (event: { clientX: number }) =>
      placeEdge(replay, segment, edge, timeAt(event), playhead);
    playhead.seek(segment[edge]);
    startDrag(press, {
      onMove(event) {
        setDragged({ ...segment, [edge]: timeOf(event) });
        playhead.seek(timeOf(event));
      },
      onEnd(event, didMove) {
        setDragged(undefined);
        if (didMove) moveEdge(replay, own, edge, timeOf(event));
        onSelect(segment.id);
      },
    });
  }

  function nudge(event: KeyboardEvent, own: ReplaySegment, edge: Edge) {
    const { segment } = own;
    const frames = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!frames) return;
    playhead.seek(segment[edge]);
    playhead.step(frames);
    moveEdge(replay, own, edge, placeEdge(replay, segment, edge, playhead.timeMs, playhead));
  }

  return replay.segments.map((stored, index) => {
    const segment = dragged?.id === stored.segment.id ? dragged : stored.segment;
    if (segment.stopMs < scale.startMs || segment.startMs > scale.stopMs) return null;
    const xOf = (edge: Edge) =>
      clamp(scale.toX(segment[edge]), -OFF_SCREEN_PX, scale.width + OFF_SCREEN_PX);
    const left = xOf('startMs');
    const name = [segment.label, findRow(project, 'pages', segment.pageId)?.name ?? 'no page']
      .filter(Boolean)
      .join(' · ');
    return (
      <div
        key={segment.id}
        className={`segment ${segment.id === selectedId ? 'is-selected' : ''}`}
        style={{
          left,
          width: Math.max(2, xOf('stopMs') - left),
          top: lane.top + 2,
          height: lane.height - 5,
          paddingLeft: Math.max(0, -left),
        }}
        onPointerDown={() => onSelect(segment.id)}
      >
        <span className="ellipsis">{name}</span>
        {(Object.keys(EDGE_NAMES) as Edge[]).map((edge) => (
          <div
            key={edge}
            className={`handle ${edge}`}
            role="slider"
            tabIndex={segment.id === selectedId ? 0 : -1}
            aria-label={`${EDGE_NAMES[edge]} of segment ${index + 1}`}
            aria-valuemin={playhead.range.startMs}
            aria-valuemax={playhead.range.stopMs}
            aria-valuenow={segment[edge]}
            aria-valuetext={formatTime(segment[edge])}
            onPointerDown={(press) => drag(press, stored, edge)}
            // After a drag, the arrow keys should still move the playhead and not this edge.
            onMouseDown={(event) => event.preventDefault()}
            onKeyDown={(event) => nudge(event, stored, edge)}
          />
        ))}
      </div>
    );
  });
}
