import { useRef, useState } from 'react';
import { xywhOf } from '../../../shared/common/math/geometry.ts';
import { LAYERS } from '../../../shared/screen-map/part.ts';
import type { Playhead } from '../../components/video/playhead.ts';
import { VideoView } from '../../components/video/VideoView.tsx';
import type { VideoDetails } from '../../state/queries.ts';
import { boxBetween, EditableBox, rectOf, useDragged, type XYWH } from '../../ui/EditableBox.tsx';
import { Check } from '../../ui/fields.tsx';
import { useSize } from '../../ui/hooks.ts';
import { GazeOnScreen } from './GazeOnScreen.tsx';
import { Magnifier } from './Magnifier.tsx';
import { CheckOnScreen } from './map/CheckOnScreen.tsx';
import { DrawnInBoxes } from './map/DrawnInBoxes.tsx';
import { LAYER_LABELS, LAYER_MEANINGS } from './map/labels.ts';
import { MapOnScreen } from './map/MapOnScreen.tsx';
import type { PartFixing } from './map/usePartFixing.ts';
import { setDrawnIn } from './model/drawn-in.ts';
import type { Replay, ReplaySegment } from './model/useReplay.ts';

interface ReplayVideoProps {
  replay: Replay;
  details: VideoDetails | undefined;
  playhead: Playhead;
  isMuted: boolean;
  /** Missing while the segment has no map. */
  fixing: PartFixing | undefined;
  canPick: boolean;
  editsDrawnIn: boolean;
  selected: ReplaySegment | undefined;
}

function MapKey() {
  return (
    <ul className="key map-key" aria-label="The map's colours">
      {LAYERS.map((layer) => (
        <li key={layer} className={`layer-${layer}`} title={LAYER_MEANINGS[layer]}>
          {LAYER_LABELS[layer]}
        </li>
      ))}
      <li className="is-doubtful" title="Its position on the page is uncertain.">
        Uncertain
      </li>
      <li
        className="check-differs"
        title="The video shows something other than the page image. Gaze on it is uncertain."
      >
        Differs
      </li>
    </ul>
  );
}

/** The video with the screen map and the gaze on it. */
export function ReplayVideo({
  replay,
  details,
  playhead,
  isMuted,
  fixing,
  canPick,
  editsDrawnIn,
  selected,
}: ReplayVideoProps) {
  const stage = useRef<HTMLDivElement>(null);
  const available = useSize(stage);
  const [wantsMap, setWantsMap] = useState(true);
  const [wantsMagnifier, setWantsMagnifier] = useState(true);
  const [drawn, draw] = useDragged((box: XYWH) =>
    editsDrawnIn ? setDrawnIn(replay, [...replay.drawnIn, rectOf(box)]) : fixing?.draw(rectOf(box)),
  );
  const { screen } = replay;
  const zoom = Math.min(available.width / screen.width, available.height / screen.height) || 1;
  const fix = fixing?.fix;
  const isChoosing = fixing?.isOpen && !fix;
  const showsMap = wantsMap || isChoosing;

  return (
    <div className="pane replay-video">
      <div className="pane-bar">
        <Check label="Show the map" checked={wantsMap} onChange={setWantsMap} />
        {details && (
          <Check label="Magnifier" checked={wantsMagnifier} onChange={setWantsMagnifier} />
        )}
        <span className="grow" />
        {showsMap && <MapKey />}
      </div>
      <div ref={stage} className="video-stage">
        <VideoView
          recording={replay.recording}
          details={details}
          playhead={playhead}
          screen={screen}
          isMuted={isMuted}
          onPress={isChoosing || editsDrawnIn ? (press) => draw(press, boxBetween) : undefined}
        >
          {showsMap && fixing && <CheckOnScreen plan={fixing.plan} playhead={playhead} />}
          {showsMap && fixing && (
            <MapOnScreen
              plan={fixing.plan}
              playhead={playhead}
              zoom={zoom}
              onPick={canPick && !fix ? fixing.pick : undefined}
            />
          )}
          {(showsMap || editsDrawnIn) && (
            <DrawnInBoxes replay={replay} zoom={zoom} isEditing={editsDrawnIn} />
          )}
          <GazeOnScreen replay={replay} playhead={playhead} hasVideo={details !== undefined} />
          {fix && (
            <EditableBox
              box={xywhOf(fix.rect)}
              zoom={zoom}
              isSelected
              onCommit={(box) => fixing.change({ rect: rectOf(box) })}
            />
          )}
          <g className="region is-selected">{drawn && <rect className="outline" {...drawn} />}</g>
        </VideoView>
      </div>
      {details && wantsMagnifier && (
        <Magnifier replay={replay} selected={selected} playhead={playhead} />
      )}
    </div>
  );
}
