import { xywhOf } from '../../../../shared/common/math/geometry.ts';
import { EditableBox, rectOf } from '../../../ui/EditableBox.tsx';
import { setDrawnIn } from '../model/drawn-in.ts';
import type { Replay } from '../model/useReplay.ts';

interface DrawnInBoxesProps {
  replay: Replay;
  /** CSS pixels per screen pixel. */
  zoom: number;
  isEditing: boolean;
}

/** What the recorder drew in, outlined on the video. */
export function DrawnInBoxes({ replay, zoom, isEditing }: DrawnInBoxesProps) {
  const { drawnIn } = replay;
  return (
    <g className={`drawn-in ${isEditing ? '' : 'is-locked'}`}>
      {drawnIn.map((rect, index) => (
        <EditableBox
          key={index}
          box={xywhOf(rect)}
          zoom={zoom}
          label={isEditing ? `Box ${index + 1}` : 'Drawn in'}
          isSelected={isEditing}
          onCommit={(box) => setDrawnIn(replay, drawnIn.with(index, rectOf(box)))}
        />
      ))}
    </g>
  );
}
