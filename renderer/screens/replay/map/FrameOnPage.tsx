import { useEffect, useRef, type KeyboardEvent, type PointerEvent } from 'react';
import {
  xywhOf,
  type Point,
  type PixelRect,
  type Size,
} from '../../../../shared/common/math/geometry.ts';
import type { Recording } from '../../../../shared/project/model.ts';
import { toVideoRect } from '../../../../shared/vision/screen/screen-layout.ts';
import type { Playhead } from '../../../components/video/playhead.ts';
import { useScreenPicture } from '../../../state/queries.ts';
import { startSvgDrag } from '../../../ui/drag.ts';

interface FrameOnPageProps {
  /** What to cut from the screen. */
  rect: PixelRect;
  /** The page position of its top left corner. */
  at: Point;
  recording: Recording;
  screen: Size;
  playhead: Playhead;
  onMove(at: Point): void;
}

const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const LONG_STEP_PX = 10;

/** A crop of the frame, semi-transparent over the page. It looks sharp when the two are aligned. */
export function FrameOnPage({ rect, at, recording, screen, playhead, onMove }: FrameOnPageProps) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height } = xywhOf(rect);
  const picture = useScreenPicture(recording).data;

  useEffect(() => {
    function draw() {
      const { video } = playhead;
      if (!video?.videoWidth || !picture) return;
      const source = xywhOf(toVideoRect({ screen, picture }, rect));
      canvas.current
        ?.getContext('2d')!
        .drawImage(video, source.x, source.y, source.width, source.height, 0, 0, width, height);
    }
    draw();
    return playhead.subscribe(draw);
  }, [playhead, screen, picture, rect, width, height]);

  function drag(press: PointerEvent) {
    startSvgDrag(press, {
      onMove: ({ from, to }) => onMove({ x: at.x + to.x - from.x, y: at.y + to.y - from.y }),
    });
  }

  function nudge(event: KeyboardEvent) {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    const px = event.shiftKey ? LONG_STEP_PX : 1;
    onMove({ x: at.x + arrow.x * px, y: at.y + arrow.y * px });
  }

  return (
    <>
      <foreignObject {...at} width={width} height={height} opacity={0.55}>
        <canvas ref={canvas} width={width} height={height} style={{ display: 'block' }} />
      </foreignObject>
      <rect
        className="viewport manual is-movable"
        {...at}
        width={width}
        height={height}
        tabIndex={0}
        role="application"
        aria-label="The part of the video frame. Arrow keys move it."
        onPointerDown={drag}
        onKeyDown={nudge}
      />
    </>
  );
}
