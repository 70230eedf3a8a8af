import { Circle, MousePointer2, Pentagon, Square } from 'lucide-react';
import { useState, type PointerEvent } from 'react';
import { boundsOf, outlineOf, type Aoi } from '../../../shared/aois/aoi.ts';
import type { Outline } from '../../../shared/math/boxes.ts';
import type { Page } from '../../../shared/project/model.ts';
import { uniqueName } from '../../../shared/text/names.ts';
import { PageView, type Visible } from '../../page-view/PageView.tsx';
import { changePage } from '../../state/change-page.ts';
import { boxBetween, Grip, useDragged, type XYWH } from '../../ui/EditableBox.tsx';
import { Switch } from '../../ui/Tabs.tsx';
import { startSvgDrag } from '../../ui/drag.ts';
import { useWindowEvent } from '../../ui/hooks.ts';
import { useShortcuts } from '../../ui/shortcuts.ts';
import { AoiPanel } from './AoiPanel.tsx';
import { AoiShape } from './AoiShape.tsx';

type Tool = 'select' | Aoi['shape'];
type Geometry = ({ shape: 'rectangle' | 'ellipse' } & XYWH) | { shape: 'polygon'; points: Outline };

const TOOLS = [
  ['select', 'Select and move', MousePointer2],
  ['rectangle', 'Rectangle', Square],
  ['ellipse', 'Ellipse', Circle],
  ['polygon', 'Polygon', Pentagon],
] as const;

const HINTS: Record<Tool, string> = {
  select: 'Drag an AOI to move it, or a corner to resize it.',
  rectangle: 'Drag from corner to corner.',
  ellipse: 'Drag from corner to corner.',
  polygon: 'Click each corner, then the first one again. Escape cancels.',
};

export function AoisTab({ page }: { page: Page }) {
  const { aois } = page;
  const [tool, setTool] = useState<Tool>(aois.length === 0 ? 'rectangle' : 'select');
  const [selectedIndex, select] = useState(-1);
  const [centreY, setCentreY] = useState<number>();
  const [corners, setCorners] = useState<Outline>([]);
  const [drawn, draw] = useDragged(addAoi);
  const selected = aois[selectedIndex];

  function chooseTool(next: Tool) {
    setTool(next);
    setCorners([]);
  }

  function addAoi(geometry: Geometry) {
    const name = uniqueName(
      `AOI ${aois.length + 1}`,
      aois.map((aoi) => aoi.name),
    );
    if (changePage('add an AOI', page, { aois: [...aois, { name, tags: [], ...geometry }] }))
      select(aois.length);
    chooseTool('select');
  }

  function reveal(aoi: Aoi) {
    select(aois.indexOf(aoi));
    setCentreY(boundsOf(aoi).y + boundsOf(aoi).height / 2);
  }

  function press(event: PointerEvent) {
    if (tool === 'rectangle' || tool === 'ellipse')
      draw(event, (from, to) => ({ shape: tool, ...boxBetween(from, to) }));
    else
      startSvgDrag(event, {
        onMove() {},
        onEnd: ({ to }) => setCorners([...corners, [to.x, to.y]]),
      });
  }

  function closePolygon(event: PointerEvent) {
    event.stopPropagation();
    if (corners.length >= 3) addAoi({ shape: 'polygon', points: corners });
  }

  const change = (index: number, aoi: Aoi) =>
    changePage('change an AOI', page, { aois: aois.with(index, aoi) });
  function removeSelected() {
    if (selected && changePage('delete an AOI', page, { aois: aois.toSpliced(selectedIndex, 1) }))
      select(-1);
  }
  useShortcuts({ remove: removeSelected });
  useWindowEvent('keydown', ({ key }) => key === 'Escape' && chooseTool('select'));

  const overlay = ({ zoom }: Visible) => (
    <>
      <g pointerEvents={tool === 'select' ? undefined : 'none'}>
        {aois.map((aoi, index) => (
          <AoiShape
            key={index}
            aoi={aoi}
            zoom={zoom}
            isSelected={aoi === selected}
            onSelect={() => select(index)}
            onCommit={(next) => change(index, next)}
          />
        ))}
      </g>
      <g className="region is-selected">
        {drawn && (
          <polygon
            className="outline"
            points={outlineOf({ name: '', tags: [], ...drawn }).join(' ')}
          />
        )}
        <polyline className="outline" pointerEvents="none" points={corners.join(' ')} />
        {corners[0] && (
          <Grip at={{ x: corners[0][0], y: corners[0][1] }} zoom={zoom} onPress={closePolygon} />
        )}
      </g>
    </>
  );

  return (
    <>
      <div className="pane">
        <div className="pane-bar">
          <Switch label="Tool" value={tool} options={TOOLS} onChange={chooseTool} />
          <span className="hint">{HINTS[tool]}</span>
        </div>
        <PageView page={page} centreY={centreY} onPress={tool === 'select' ? undefined : press}>
          {overlay}
        </PageView>
      </div>
      <AoiPanel
        page={page}
        selected={selected}
        onSelect={reveal}
        onAdd={() => addAoi({ shape: 'rectangle', x: 0, y: 0, width: 300, height: 200 })}
        onChange={(aoi) => change(selectedIndex, aoi)}
        onRemove={removeSelected}
      />
    </>
  );
}
