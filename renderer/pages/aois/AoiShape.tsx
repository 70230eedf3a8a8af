import type { PointerEvent } from 'react';
import { boundsOf, moveAoi, outlineOf, type Aoi } from '../../../shared/aois/aoi.ts';
import type { Outline } from '../../../shared/math/boxes.ts';
import { EditableBox, Grip, RegionLabel, useDragged } from '../../ui/EditableBox.tsx';

interface AoiShapeProps {
  aoi: Aoi;
  zoom: number;
  isSelected: boolean;
  onSelect(): void;
  onCommit(aoi: Aoi): unknown;
}

function Polygon({
  aoi,
  points,
  zoom,
  isSelected,
  onSelect,
  onCommit,
}: AoiShapeProps & { points: Outline }) {
  const [dragged, drag] = useDragged(onCommit);
  const shown = dragged ?? aoi;

  function move(press: PointerEvent) {
    onSelect();
    drag(press, (from, to) => moveAoi(aoi, to.x - from.x, to.y - from.y));
  }

  const grips = outlineOf(shown).map(([x, y], index) => {
    const reshape = (press: PointerEvent) =>
      drag(press, (_, to) => ({
        ...aoi,
        shape: 'polygon',
        points: points.with(index, [to.x, to.y]),
      }));
    return <Grip key={index} at={{ x, y }} zoom={zoom} onPress={reshape} />;
  });
  return (
    <g className={`region ${isSelected ? 'is-selected' : ''}`}>
      <polygon className="outline" points={outlineOf(shown).join(' ')} onPointerDown={move} />
      <RegionLabel at={boundsOf(shown)} zoom={zoom}>
        {aoi.name}
      </RegionLabel>
      {isSelected && grips}
    </g>
  );
}

export function AoiShape(props: AoiShapeProps) {
  const { aoi, onCommit } = props;
  if (aoi.shape === 'polygon') return <Polygon {...props} points={aoi.points} />;
  return (
    <EditableBox
      {...props}
      box={aoi}
      label={aoi.name}
      isEllipse={aoi.shape === 'ellipse'}
      onCommit={(box) => onCommit({ ...aoi, ...box })}
    />
  );
}
