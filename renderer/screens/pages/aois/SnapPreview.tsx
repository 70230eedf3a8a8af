import { useRef, useState } from 'react';
import { xywhOfBox } from '../../../../shared/common/math/boxes.ts';
import type { Page } from '../../../../shared/project/model.ts';
import type { Visible } from '../../../components/page-view/PageView.tsx';
import { useWindowEvent } from '../../../ui/hooks.ts';
import { elementAimedAt, useElements, type Aim } from './page-elements.ts';

interface SnapPreviewProps {
  page: Page;
  visible: Visible;
  isEllipse: boolean;
}

/** The box that a click would make. The pointer position is local state, so only this redraws. */
export function SnapPreview({ page, visible, isEllipse }: SnapPreviewProps) {
  const group = useRef<SVGGElement>(null);
  const [aim, setAim] = useState<Aim>();
  const middleY = (visible.top + visible.bottom) / 2;
  const elements = useElements(page, aim?.y ?? middleY);
  // Prefetches the elements in view.
  useElements(page, visible.top);
  useElements(page, visible.bottom - 1);

  useWindowEvent('pointermove', ({ target, buttons, clientX, clientY, shiftKey }) => {
    const svg = group.current!.ownerSVGElement!;
    if (target !== svg || buttons !== 0) return setAim(undefined);
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM()!.inverse());
    setAim({ x: Math.round(x), y: Math.round(y), isLarger: shiftKey });
  });
  const followShift = ({ shiftKey }: KeyboardEvent) =>
    setAim(aim && { ...aim, isLarger: shiftKey });
  useWindowEvent('keydown', followShift);
  useWindowEvent('keyup', followShift);
  // After a click, Shift is for typing the new AOI's name, and must not show a larger box.
  useWindowEvent('pointerdown', () => setAim(undefined));

  const element = aim && elements && elementAimedAt(elements, aim);
  const corner = isEllipse ? '100%' : 0;
  return (
    <g ref={group} className="snap-preview" aria-busy={!elements}>
      {element && <rect {...xywhOfBox(element)} rx={corner} ry={corner} />}
    </g>
  );
}
