import type { CSSProperties, PointerEvent } from 'react';
import { boundsOf, moveAoi, outlineOf, type Aoi } from '../../../../shared/aois/aoi.ts';
import type { Outline } from '../../../../shared/common/math/boxes.ts';
import { inkOn } from '../../../../shared/plots/svg/text.ts';
import { EditableBox, Grip, useDragged } from '../../../ui/EditableBox.tsx';
import { AoiLabel } from './AoiLabel.tsx';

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
      <AoiLabel name={aoi.name} at={boundsOf(shown)} zoom={zoom} onPress={move} />
      {isSelected && grips}
    </g>
  );
}

export function AoiShape(props: AoiShapeProps) {
  const { aoi, zoom, onCommit } = props;
  const colours = { '--aoi-colour': aoi.colour, '--aoi-ink': inkOn(aoi.colour!) };
  return (
    <g className="aoi" style={colours as CSSProperties}>
      {aoi.shape === 'polygon' ? (
        <Polygon {...props} points={aoi.points} />
      ) : (
        <EditableBox
          {...props}
          box={aoi}
          isEllipse={aoi.shape === 'ellipse'}
          renderLabel={(at, move) => (
            <AoiLabel name={aoi.name} at={at} zoom={zoom} onPress={move} />
          )}
          onCommit={(box) => onCommit({ ...aoi, ...box })}
        />
      )}
    </g>
  );
}
