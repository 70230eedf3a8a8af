import type { PointerEvent as ReactPointerEvent } from 'react';
import type { Point } from '../../shared/common/math/geometry.ts';

interface DragHandlers<Position> {
  onMove(position: Position): void;
  /** `didMove` is false for a plain click, and for a drag that the system cancels. */
  onEnd?(position: Position, didMove: boolean): void;
}

const CLICK_SLOP_PX = 2;

/** Follows the pointer from a press until its release, also outside the element. */
export function startDrag(
  press: ReactPointerEvent,
  { onMove, onEnd }: DragHandlers<PointerEvent>,
): void {
  if (press.button !== 0) return;
  press.stopPropagation();
  const listening = new AbortController();
  const options = { signal: listening.signal };
  let didMove = false;
  const move = (event: PointerEvent) => {
    didMove ||=
      Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > CLICK_SLOP_PX;
    if (didMove) onMove(event);
  };
  const end = (event: PointerEvent) => {
    listening.abort();
    onEnd?.(event, didMove && event.type === 'pointerup');
  };
  window.addEventListener('pointermove', move, options);
  window.addEventListener('pointerup', end, options);
  window.addEventListener('pointercancel', end, options);
}

/** The same in whole units of the SVG that was pressed in. */
export function startSvgDrag(
  press: ReactPointerEvent,
  { onMove, onEnd }: DragHandlers<{ from: Point; to: Point }>,
): void {
  const svg = press.currentTarget.closest('svg')!;
  const pointOf = ({ clientX, clientY }: { clientX: number; clientY: number }) => {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM()!.inverse());
    return { x: Math.round(x), y: Math.round(y) };
  };
  const from = pointOf(press);
  startDrag(press, {
    onMove: (event) => onMove({ from, to: pointOf(event) }),
    onEnd: (event, didMove) => onEnd?.({ from, to: pointOf(event) }, didMove),
  });
}
