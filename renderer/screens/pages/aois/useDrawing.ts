import { useState, type PointerEvent } from 'react';
import { boxOfAoi, type Aoi } from '../../../../shared/aois/aoi.ts';
import type { PageElement } from '../../../../shared/aois/snapping/elements.ts';
import { isSameBox } from '../../../../shared/aois/snapping/snap.ts';
import { xywhOfBox, type Outline } from '../../../../shared/common/math/boxes.ts';
import type { Page } from '../../../../shared/project/model.ts';
import { attempt, tell } from '../../../state/toasts.ts';
import { startSvgDrag } from '../../../ui/drag.ts';
import { boxBetween } from '../../../ui/EditableBox.tsx';
import { latest, type AoiGeometry } from './aoi-edits.ts';
import { elementAimedAt, fetchElements, knownElements, type Aim } from './page-elements.ts';

export type Tool = 'select' | Aoi['shape'];
type BoxShape = 'rectangle' | 'ellipse';

interface DrawingHandlers {
  onDrawn(geometry: AoiGeometry): void;
  /** A click on a strip of the page whose elements are still being detected. */
  onAwaited(coming: Promise<AoiGeometry | undefined>): Promise<void>;
  /** A click on something that is an AOI already. */
  onFound(index: number): void;
}

/** The chosen tool and the unfinished shape. */
export function useDrawing(page: Page, { onDrawn, onAwaited, onFound }: DrawingHandlers) {
  const [tool, setTool] = useState<Tool>(page.aois.length === 0 ? 'rectangle' : 'select');
  const [corners, setCorners] = useState<Outline>([]);
  const [dragged, setDragged] = useState<AoiGeometry>();

  /** Undefined if there is no element, or if it is already an AOI. */
  function geometryAt(elements: PageElement[], shape: BoxShape, aim: Aim): AoiGeometry | undefined {
    const element = elementAimedAt(elements, aim);
    if (!element) {
      tell('No picture, card or text was found there. Drag to draw the AOI.');
      return undefined;
    }
    const existingIndex = latest(page).aois.findIndex((aoi) => isSameBox(boxOfAoi(aoi), element));
    if (existingIndex < 0) return { shape, ...xywhOfBox(element) };
    onFound(existingIndex);
    return undefined;
  }

  async function snap(shape: BoxShape, aim: Aim) {
    const known = knownElements(page, aim.y);
    if (!known)
      return onAwaited(fetchElements(page, aim.y).then((found) => geometryAt(found, shape, aim)));
    const geometry = geometryAt(known, shape, aim);
    if (geometry) onDrawn(geometry);
  }

  function drawBox(press: PointerEvent, shape: BoxShape) {
    const isLarger = press.shiftKey;
    startSvgDrag(press, {
      onMove: ({ from, to }) => setDragged({ shape, ...boxBetween(from, to) }),
      onEnd({ from, to }, didMove) {
        setDragged(undefined);
        if (didMove) onDrawn({ shape, ...boxBetween(from, to) });
        else void attempt(() => snap(shape, { ...from, isLarger }));
      },
    });
  }

  function addCorner(press: PointerEvent) {
    startSvgDrag(press, {
      onMove() {},
      onEnd: ({ to }) => setCorners([...corners, [to.x, to.y]]),
    });
  }

  return {
    tool,
    corners,
    dragged,
    chooseTool(next: Tool) {
      setTool(next);
      setCorners([]);
    },
    press(press: PointerEvent) {
      if (tool === 'polygon') addCorner(press);
      else if (tool !== 'select') drawBox(press, tool);
    },
    removeCorner: () => setCorners(corners.slice(0, -1)),
    closePolygon() {
      if (corners.length < 3) return tell('A polygon needs three corners or more.');
      setCorners([]);
      onDrawn({ shape: 'polygon', points: corners });
    },
  };
}
