import { SquareDashed, X } from 'lucide-react';
import { xywhOf } from '../../../../shared/common/math/geometry.ts';
import { resetDrawnIn, shareDrawnIn } from '../../../../shared/project/edits/drawn-in.ts';
import { edit } from '../../../state/project.ts';
import { Button, IconButton } from '../../../ui/Button.tsx';
import { BoxFields, rectOf } from '../../../ui/EditableBox.tsx';
import { setDrawnIn } from '../model/drawn-in.ts';
import type { Replay } from '../model/useReplay.ts';

function describeOrigin({ recording, setup, drawnIn, trackQuery }: Replay): string {
  if (recording.drawnIn) return 'Set by you for this recording.';
  if (setup?.drawnIn) return `Set by you for the setup "${setup.name}".`;
  if (!trackQuery.data) return 'The video has not been read yet.';
  return drawnIn.length > 0 ? 'Found in the video.' : 'None was found in the video.';
}

function resetLabel({ recording, setup }: Replay): string {
  if (!setup?.drawnIn) return 'Use what was found';
  return recording.drawnIn ? "Use the setup's boxes" : 'Use what was found, for the whole setup';
}

export function DrawnInPanel({ replay, onClose }: { replay: Replay; onClose(): void }) {
  const { recording, setup, drawnIn, screen } = replay;
  const newBox = {
    x: 0,
    y: screen.height * 0.75,
    width: screen.width / 5,
    height: screen.height / 4,
  };
  return (
    <>
      <h2>Drawn-in boxes</h2>
      <p className="hint">
        A webcam picture or timer that only the video shows is no overlay. Gaze there goes to the
        page under it. Drag on the video to add a box.
      </p>
      <p>{describeOrigin(replay)}</p>
      {drawnIn.map((rect, index) => (
        <div key={index} role="group" aria-label={`Box ${index + 1}`}>
          <div className="row">
            <h3 className="grow">Box {index + 1}</h3>
            <IconButton
              icon={X}
              label={`Remove box ${index + 1}`}
              onClick={() => setDrawnIn(replay, drawnIn.toSpliced(index, 1))}
            />
          </div>
          <BoxFields
            box={xywhOf(rect)}
            onCommit={(box) => setDrawnIn(replay, drawnIn.with(index, rectOf(box)))}
          />
        </div>
      ))}
      {setup && (recording.drawnIn || (!setup.drawnIn && drawnIn.length > 0)) && (
        <Button
          onClick={() =>
            edit(`set the drawn-in boxes of ${setup.name}`, shareDrawnIn(recording, setup, drawnIn))
          }
        >
          Use for the whole setup
        </Button>
      )}
      {(recording.drawnIn || setup?.drawnIn) && (
        <Button onClick={() => edit('reset the drawn-in boxes', resetDrawnIn(recording, setup))}>
          {resetLabel(replay)}
        </Button>
      )}
      <div className="columns">
        <Button
          icon={SquareDashed}
          onClick={() => setDrawnIn(replay, [...drawnIn, rectOf(newBox)])}
        >
          New box
        </Button>
        <Button onClick={onClose}>Done</Button>
      </div>
    </>
  );
}
