import { Circle, MousePointer2, Pentagon, Square } from 'lucide-react';
import { useState, type PointerEvent } from 'react';
import { boundsOf, outlineOf, type Aoi } from '../../../../shared/aois/aoi.ts';
import type { Page } from '../../../../shared/project/model.ts';
import { PageView, type Visible } from '../../../components/page-view/PageView.tsx';
import { startDrag } from '../../../ui/drag.ts';
import { Grip } from '../../../ui/EditableBox.tsx';
import { useWindowEvent } from '../../../ui/hooks.ts';
import { isTyping, useShortcuts } from '../../../ui/shortcuts.ts';
import { Switch } from '../../../ui/Tabs.tsx';
import { useSelectedIndex } from '../useSelectedIndex.ts';
import { deleteAoi, latest, nudgeAoi } from './aoi-edits.ts';
import { AoiFields } from './AoiFields.tsx';
import { AoiPanel } from './AoiPanel.tsx';
import { AoiShapes } from './AoiShape.tsx';
import { CardsMenu } from './CardsMenu.tsx';
import { useElements } from './page-elements.ts';
import { SnapPreview } from './SnapPreview.tsx';
import { useDrawing, type Tool } from './useDrawing.ts';
import { commitTyping, useNaming } from './useNaming.tsx';

const TOOLS = [
  ['select', 'Select and move', MousePointer2],
  ['rectangle', 'Rectangle', Square],
  ['ellipse', 'Ellipse', Circle],
  ['polygon', 'Polygon', Pentagon],
] as const;

const BOX_HINT = 'Click a picture, card or paragraph, or drag. Shift selects the outer element.';
const HINTS: Record<Tool, string> = {
  select: 'Drag an AOI to move it, or a corner to resize it. Arrow keys move it by 1 px.',
  rectangle: BOX_HINT,
  ellipse: BOX_HINT,
  polygon: 'Click each corner. Enter closes it, Backspace removes a corner, Escape cancels.',
};

const ARROWS: Record<string, [dx: number, dy: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const FAR_NUDGE_PX = 10;

export function AoisTab({ page }: { page: Page }) {
  const { aois } = page;
  const [selectedIndex, select] = useSelectedIndex(aois.length, () => latest(page).aois.length);
  const [centreY, setCentreY] = useState<number>();
  const { nameRef, earlyField, add, addLater } = useNaming(page, select);
  const drawing = useDrawing(page, { onDrawn: add, onAwaited: addLater, onFound: select });
  const { tool, corners, dragged } = drawing;
  const selected = aois[selectedIndex];
  // Prefetches the elements at the top of the page while the user chooses a tool.
  useElements(page, 0);

  function reveal(aoi: Aoi) {
    select(aois.indexOf(aoi));
    setCentreY(boundsOf(aoi).y + boundsOf(aoi).height / 2);
  }

  function removeSelected() {
    if (selected) deleteAoi(page, selectedIndex);
  }

  function nudge({ key, shiftKey }: KeyboardEvent) {
    const [dx, dy] = ARROWS[key]!;
    const stepPx = shiftKey ? FAR_NUDGE_PX : 1;
    nudgeAoi(page, selectedIndex, dx * stepPx, dy * stepPx);
  }

  // Closes on release, because a press would move the focus from the name field to the page.
  const pressFirstCorner = (press: PointerEvent) =>
    startDrag(press, { onMove() {}, onEnd: drawing.closePolygon });

  const polygonKeys = { closePolygon: drawing.closePolygon, remove: drawing.removeCorner };
  // With nothing selected, the arrow keys scroll the page.
  const selectionKeys = selected ? { remove: removeSelected, nudge, nudgeFar: nudge } : {};
  useShortcuts(corners.length > 0 ? polygonKeys : selectionKeys);
  useWindowEvent('keydown', ({ key, target, defaultPrevented }) => {
    if (key !== 'Escape' || defaultPrevented) return;
    if (isTyping(target as Element)) commitTyping();
    else if (tool === 'select') select(-1);
    else drawing.chooseTool(corners.length > 0 ? tool : 'select');
  });

  const overlay = (visible: Visible) => (
    <>
      <g className={`aois with-${tool}`} pointerEvents={corners.length > 0 ? 'none' : undefined}>
        <AoiShapes page={page} zoom={visible.zoom} selected={selected} onSelect={select} />
      </g>
      {(tool === 'rectangle' || tool === 'ellipse') && (
        <SnapPreview page={page} visible={visible} isEllipse={tool === 'ellipse'} />
      )}
      <g className="region is-selected">
        {dragged && (
          <polygon
            className="outline"
            points={outlineOf({ name: '', tags: [], ...dragged }).join(' ')}
          />
        )}
        <polyline className="outline" pointerEvents="none" points={corners.join(' ')} />
        {corners[0] && (
          <Grip
            at={{ x: corners[0][0], y: corners[0][1] }}
            zoom={visible.zoom}
            onPress={pressFirstCorner}
          />
        )}
      </g>
    </>
  );

  return (
    <>
      <div className="pane" onPointerDownCapture={commitTyping}>
        <div className="pane-bar">
          <Switch label="Tool" value={tool} options={TOOLS} onChange={drawing.chooseTool} />
          <span className="hint grow">{HINTS[tool]}</span>
          <CardsMenu page={page} selected={selected} />
        </div>
        <PageView
          page={page}
          centreY={centreY}
          onPress={tool === 'select' ? undefined : drawing.press}
        >
          {overlay}
        </PageView>
      </div>
      <AoiPanel
        page={page}
        selected={selected}
        onSelect={reveal}
        onAdd={() => add({ shape: 'rectangle', x: 0, y: 0, width: 300, height: 200 })}
        onRemove={removeSelected}
      >
        {earlyField}
        {selected && !earlyField && (
          <AoiFields key={selectedIndex} page={page} index={selectedIndex} nameRef={nameRef} />
        )}
      </AoiPanel>
    </>
  );
}
