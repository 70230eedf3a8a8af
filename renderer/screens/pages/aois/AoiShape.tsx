import { useMemo, type CSSProperties, type PointerEvent } from 'react';
import { boundsOf, moveAoi, outlineOf, type Aoi } from '../../../../shared/aois/aoi.ts';
import type { Outline } from '../../../../shared/common/math/boxes.ts';
import { inkOn } from '../../../../shared/plots/svg/text.ts';
import { pageSize } from '../../../../shared/project/lookup.ts';
import type { Page } from '../../../../shared/project/model.ts';
import { EditableBox, Grip, useDragged } from '../../../ui/EditableBox.tsx';
import { changeAoi, geometryOf } from './aoi-edits.ts';
import { AoiLabel, editorLabels, type EditorLabel } from './AoiLabel.tsx';

interface AoiShapeProps {
  aoi: Aoi;
  label: EditorLabel | undefined;
  zoom: number;
  isSelected: boolean;
  onSelect(): void;
  onCommit(aoi: Aoi): unknown;
}

function Polygon({
  aoi,
  label,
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
      <AoiLabel label={label} at={boundsOf(shown)} zoom={zoom} onPress={move} />
      {isSelected && grips}
    </g>
  );
}

function AoiShape(props: AoiShapeProps) {
  const { aoi, label, zoom, isSelected, onSelect, onCommit } = props;
  const colours = { '--aoi-colour': aoi.colour, '--aoi-ink': inkOn(aoi.colour!) };
  return (
    <g className="aoi" style={colours as CSSProperties}>
      {aoi.shape === 'polygon' ? (
        <Polygon {...props} points={aoi.points} />
      ) : (
        <EditableBox
          zoom={zoom}
          isSelected={isSelected}
          onSelect={onSelect}
          box={aoi}
          isEllipse={aoi.shape === 'ellipse'}
          renderLabel={(at, move) => <AoiLabel label={label} at={at} zoom={zoom} onPress={move} />}
          onCommit={(box) => onCommit({ ...aoi, ...box })}
        />
      )}
    </g>
  );
}

interface AoiShapesProps {
  page: Page;
  zoom: number;
  selected: Aoi | undefined;
  onSelect(index: number): void;
}

export function AoiShapes({ page, zoom, selected, onSelect }: AoiShapesProps) {
  const labels = useMemo(() => editorLabels(page.aois, pageSize(page), zoom), [page, zoom]);
  return page.aois.map((aoi, index) => (
    <AoiShape
      key={index}
      aoi={aoi}
      label={labels[index]}
      zoom={zoom}
      isSelected={aoi === selected}
      onSelect={() => onSelect(index)}
      onCommit={(next) => changeAoi(page, index, geometryOf(next))}
    />
  ));
}
