import { useEffect, useRef, type PointerEvent } from 'react';
import { xywhOf, type Rect, type Size } from '../../shared/math/geometry.ts';
import type { ScrollFix } from '../../shared/screen-map/screen-map.ts';
import { possibleLayouts, toVideoRect } from '../../shared/tracking/screen-layout.ts';
import { startSvgDrag } from '../ui/drag.ts';
import type { Playhead } from '../video/playhead.ts';

interface FixOverlayProps {
  fix: ScrollFix;
  viewport: Rect;
  screen: Size;
  playhead: Playhead;
  onChange(fix: ScrollFix): void;
}

/** The video's frame, half transparent on the page. Where the two are in place, it looks sharp. */
export function FixOverlay({ fix, viewport, screen, playhead, onChange }: FixOverlayProps) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height } = xywhOf(viewport);

  useEffect(() => {
    function draw() {
      const { video } = playhead;
      if (!video?.videoWidth) return;
      const layout = possibleLayouts(
        { width: video.videoWidth, height: video.videoHeight },
        screen,
      )[0]!;
      const source = xywhOf(toVideoRect(layout, viewport));
      canvas.current
        ?.getContext('2d')!
        .drawImage(video, source.x, source.y, source.width, source.height, 0, 0, width, height);
    }
    draw();
    return playhead.subscribe(draw);
  }, [playhead, screen, viewport, width, height]);

  function drag(press: PointerEvent) {
    startSvgDrag(press, {
      onMove: ({ from, to }) =>
        onChange({ ...fix, scrollY: Math.max(0, fix.scrollY + to.y - from.y) }),
    });
  }

  return (
    <>
      <foreignObject y={fix.scrollY} width={width} height={height} opacity={0.55}>
        <canvas ref={canvas} width={width} height={height} />
      </foreignObject>
      <rect
        className="viewport manual is-movable"
        y={fix.scrollY}
        width={width}
        height={height}
        onPointerDown={drag}
      />
    </>
  );
}
