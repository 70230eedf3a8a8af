import { useEffect, useMemo } from 'react';
import { createStore, type StoreApi } from 'zustand';
import { clamp } from '../../../../shared/common/math/statistics.ts';
import { lengthMs, type TimeRange } from '../../../../shared/common/math/time-ranges.ts';
import type { Playhead } from '../../../components/video/playhead.ts';

/** The shortest time range that the timeline shows: a few frames. */
const MIN_SPAN_MS = 200;

export interface TimelineView {
  /** The visible time range. Only the timeline subscribes, so zooming redraws nothing else. */
  shown: StoreApi<TimeRange>;
  zoomBy(factor: number, aroundMs: number): void;
  moveTo(startMs: number): void;
  showAll(): void;
}

function createView(range: TimeRange): TimelineView {
  const shown = createStore<TimeRange>(() => range);
  function show(startMs: number, spanMs: number) {
    const from = clamp(startMs, range.startMs, range.stopMs - spanMs);
    shown.setState({ startMs: from, stopMs: from + spanMs });
  }
  return {
    shown,
    zoomBy(factor, aroundMs) {
      const now = shown.getState();
      const spanMs = Math.min(lengthMs(range), Math.max(MIN_SPAN_MS, lengthMs(now) / factor));
      show(aroundMs - clamp((aroundMs - now.startMs) / lengthMs(now), 0, 1) * spanMs, spanMs);
    },
    moveTo: (startMs) => show(startMs, lengthMs(shown.getState())),
    showAll: () => shown.setState(range),
  };
}

/** The view jumps to the playhead when the playhead leaves it. */
export function useTimelineView(playhead: Playhead): TimelineView {
  const view = useMemo(() => createView(playhead.range), [playhead]);
  useEffect(() => {
    let lastMs = playhead.timeMs;
    return playhead.subscribe(() => {
      const { timeMs } = playhead;
      const shown = view.shown.getState();
      if (timeMs !== lastMs && (timeMs < shown.startMs || timeMs > shown.stopMs))
        view.moveTo(timeMs - lengthMs(shown) * 0.1);
      lastMs = timeMs;
    });
  }, [playhead, view]);
  return view;
}

export interface TimeScale extends TimeRange {
  width: number;
  msPerPx: number;
  toX(timeMs: number): number;
  toMs(x: number): number;
}

export function scaleOf(shown: TimeRange, width: number): TimeScale {
  const msPerPx = lengthMs(shown) / Math.max(1, width);
  return {
    ...shown,
    width,
    msPerPx,
    toX: (timeMs) => (timeMs - shown.startMs) / msPerPx,
    toMs: (x) => shown.startMs + x * msPerPx,
  };
}
