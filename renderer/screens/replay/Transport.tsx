import {
  ArrowLeftToLine,
  ArrowRightToLine,
  Maximize2,
  Pause,
  Play,
  StepBack,
  StepForward,
  Volume2,
  VolumeX,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import type { Edge } from '../../../shared/project/edits/segment-times.ts';
import { SPEEDS, usePlayhead, useTime, type Playhead } from '../../components/video/playhead.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Select, TimeField } from '../../ui/fields.tsx';
import { useShortcuts } from '../../ui/shortcuts.ts';
import type { TimelineView } from './timeline/view.ts';

const ZOOM_STEP = 2;
const SPEED_OPTIONS = SPEEDS.map((speed) => [String(speed), `${speed}×`] as const);

function Position({ playhead }: { playhead: Playhead }) {
  const timeMs = useTime(playhead);
  return (
    <>
      <div className="time-field">
        <TimeField label="Playhead" isBare value={timeMs} onCommit={(ms) => playhead.seek(ms)} />
      </div>
      {playhead.frameTimesMs && (
        <span className="hint frame-number">Frame {playhead.frameAt(timeMs)}</span>
      )}
    </>
  );
}

interface TransportProps {
  playhead: Playhead;
  view: TimelineView;
  isMuted: boolean;
  isSideways: boolean;
  onMark(edge: Edge): void;
  onMute(isMuted: boolean): void;
}

export function Transport({ playhead, view, isMuted, isSideways, onMark, onMute }: TransportProps) {
  const isPlaying = usePlayhead(playhead, (state) => state.isPlaying);
  const speed = usePlayhead(playhead, (state) => state.speed);
  const changeSpeed = (by: number) =>
    playhead.setSpeed(SPEEDS[SPEEDS.indexOf(speed) + by] ?? speed);

  /** One frame can last over a second on a still screen. The playhead then steps by a frame. */
  function skip(byMs: number) {
    if (playhead.snap(playhead.timeMs + byMs) === playhead.timeMs) playhead.step(Math.sign(byMs));
    else playhead.seek(playhead.timeMs + byMs);
  }

  /** As in video editors, the same key again plays faster. */
  function shuttle(isReversed: boolean) {
    if (isPlaying && playhead.isReversed === isReversed) return changeSpeed(1);
    playhead.setSpeed(Math.min(1, speed));
    playhead.play(isReversed);
  }

  const zoomIn = () => view.zoomBy(ZOOM_STEP, playhead.timeMs);
  const zoomOut = () => view.zoomBy(1 / ZOOM_STEP, playhead.timeMs);
  useShortcuts({
    playOrPause: () => playhead.toggle(),
    playBackward: () => shuttle(true),
    playForward: () => shuttle(false),
    slower: () => changeSpeed(-1),
    faster: () => changeSpeed(1),
    previousFrame: () => playhead.step(-1),
    nextFrame: () => playhead.step(1),
    back: () => skip(-1000),
    forward: () => skip(1000),
    zoomIn,
    zoomOut,
    zoomToFit: view.showAll,
  });

  return (
    <div className="tool-bar transport">
      <IconButton
        icon={StepBack}
        label="One frame back"
        isRepeatable
        keys=","
        onClick={() => playhead.step(-1)}
      />
      <IconButton
        icon={isPlaying ? Pause : Play}
        label={isPlaying ? 'Pause' : 'Play'}
        isRepeatable
        keys="Space"
        variant="primary"
        onClick={() => playhead.toggle()}
      />
      <IconButton
        icon={StepForward}
        label="One frame forward"
        isRepeatable
        keys="."
        onClick={() => playhead.step(1)}
      />
      <Position playhead={playhead} />
      <Select
        label="Speed"
        isBare
        value={String(speed)}
        options={SPEED_OPTIONS}
        onChange={(each) => playhead.setSpeed(Number(each))}
      />
      {playhead.frameTimesMs && (
        <IconButton
          icon={isMuted ? VolumeX : Volume2}
          label={isMuted ? 'Turn the sound on' : 'Turn the sound off'}
          onClick={() => onMute(!isMuted)}
        />
      )}
      <span className="grow" />
      <Button icon={ArrowLeftToLine} onClick={() => onMark('startMs')}>
        Set start <kbd aria-hidden>I</kbd>
      </Button>
      <Button icon={ArrowRightToLine} onClick={() => onMark('stopMs')}>
        Set stop <kbd aria-hidden>O</kbd>
      </Button>
      <span className="grow" />
      <ul className="key" aria-label="Colours of the scroll lane">
        <li className="used">Scroll in use</li>
        {isSideways && <li className="sideways">Sideways</li>}
        <li className="rival">Other source</li>
        <li className="doubt">Uncertain</li>
      </ul>
      <IconButton
        icon={ZoomOut}
        label="Zoom the timeline out"
        isRepeatable
        keys="-"
        onClick={zoomOut}
      />
      <IconButton
        icon={ZoomIn}
        label="Zoom the timeline in"
        isRepeatable
        keys="+"
        onClick={zoomIn}
      />
      <IconButton
        icon={Maximize2}
        label="Show the whole timeline"
        keys="Z"
        onClick={view.showAll}
      />
    </div>
  );
}
