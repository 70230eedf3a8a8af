import { useEffect, useEffectEvent, useState } from 'react';
import type { GazeData } from '../../../shared/gaze/samples/gaze-data.ts';
import type { Recording } from '../../../shared/project/model.ts';
import type { ScrollFix } from '../../../shared/screen-map/screen-map.ts';
import { ROUNDING_MS, usePlayhead, type Playhead } from '../../components/video/playhead.ts';
import { useNavigation } from '../../state/navigation.ts';
import type { VideoDetails } from '../../state/queries.ts';
import { tell } from '../../state/toasts.ts';
import { useShortcuts } from '../../ui/shortcuts.ts';
import { PanelTabs } from '../../ui/Tabs.tsx';
import { usePartFixing } from './map/usePartFixing.ts';
import { deleteSegment, markEdge, splitSegment, type Edge } from './model/segment-edits.ts';
import { useReplay, type ReplaySegment } from './model/useReplay.ts';
import { DetailsPanel } from './panels/DetailsPanel.tsx';
import { FixPanel } from './panels/FixPanel.tsx';
import { PartFixPanel } from './panels/PartFixPanel.tsx';
import { SegmentPanel } from './panels/SegmentPanel.tsx';
import { nudgeShift, SyncPanel } from './panels/SyncPanel.tsx';
import { ReplayPage } from './ReplayPage.tsx';
import { ReplayVideo } from './ReplayVideo.tsx';
import { Timeline } from './timeline/Timeline.tsx';
import { useTimelineView } from './timeline/view.ts';
import { Transport } from './Transport.tsx';

interface WorkstationProps {
  recording: Recording;
  raw: GazeData;
  details: VideoDetails | undefined;
  playhead: Playhead;
}

const SHIFT_NUDGE_MS = 10;

/** The selection follows the playhead into a segment, and stays when it leaves. */
function useSelection(segments: ReplaySegment[], playhead: Playhead) {
  const [chosenId, select] = useState<string>();
  const isUnder = ({ segment }: ReplaySegment) => playhead.isWithin(segment);
  const selected = segments.find(({ segment }) => segment.id === chosenId) ?? segments[0];
  const underId = usePlayhead(
    playhead,
    () => (selected && isUnder(selected) ? selected : segments.findLast(isUnder))?.segment.id,
  );
  const [lastUnderId, setLastUnderId] = useState(underId);
  if (underId !== lastUnderId) {
    setLastUnderId(underId);
    if (underId) select(underId);
  }
  return { selected, select };
}

function seekNextDoubt(segments: ReplaySegment[], playhead: Playhead): void {
  const entries = segments
    .flatMap(({ doubts }) => doubts)
    .map(({ startMs }) => playhead.snapOnward(startMs));
  const nextMs = entries.find((entryMs) => entryMs > playhead.timeMs) ?? entries[0];
  if (nextMs === undefined) tell('These segments have no uncertain time range.');
  else playhead.seek(nextMs);
}

export function Workstation({ recording, raw, details, playhead }: WorkstationProps) {
  const replay = useReplay(recording, raw, details);
  const { segments } = replay;
  const { selected, select } = useSelection(segments, playhead);
  const view = useTimelineView(playhead);
  const [tab, setTab] = useState<'Segment' | 'Sync' | 'Details'>('Segment');
  const [draft, setDraft] = useState<{ fix: ScrollFix; segmentId: string }>();
  const [isMuted, setIsMuted] = useState(true);
  const fix = draft?.segmentId === selected?.segment.id ? draft?.fix : undefined;
  const fixing = usePartFixing(selected, playhead, () => setTab('Segment'));

  const firstStartMs = useEffectEvent(() => segments[0]?.segment.startMs);
  useEffect(() => {
    const { replayAtMs } = useNavigation.getState();
    useNavigation.setState({ replayAtMs: undefined });
    playhead.seek(
      replayAtMs === undefined
        ? (firstStartMs() ?? playhead.range.startMs)
        : playhead.snapOnward(replayAtMs),
    );
    return () => playhead.pause();
  }, [playhead]);

  function open(target: ReplaySegment | undefined) {
    if (!target) return;
    playhead.seek(target.segment.startMs);
    select(target.segment.id);
  }

  const mark = (edge: Edge) =>
    select(markEdge(replay, selected?.segment, playhead.range, edge, playhead.timeMs));
  const split = () => selected && select(splitSegment(selected, playhead.timeMs));
  const nextDoubt = () => seekNextDoubt(segments, playhead);
  const changeFix = (next: ScrollFix | undefined) =>
    setDraft(next && selected && { fix: next, segmentId: selected.segment.id });
  useShortcuts({
    setStart: () => mark('startMs'),
    setStop: () => mark('stopMs'),
    split,
    remove: () => selected && deleteSegment(selected.segment),
    toStart: () => open(selected),
    toStop: () => selected && playhead.seek(selected.segment.stopMs - ROUNDING_MS),
    previousSegment: () => open(segments[segments.indexOf(selected!) - 1]),
    nextSegment: () => open(segments[segments.indexOf(selected!) + 1]),
    nextDoubt,
    shiftDown: () => nudgeShift(recording, -SHIFT_NUDGE_MS),
    shiftUp: () => nudgeShift(recording, SHIFT_NUDGE_MS),
  });

  function segmentTab() {
    if (fixing?.isOpen) return <PartFixPanel fixing={fixing} playhead={playhead} />;
    if (fix && selected)
      return (
        <FixPanel segment={selected.segment} fix={fix} playhead={playhead} onChange={changeFix} />
      );
    return (
      <SegmentPanel
        replay={replay}
        selected={selected}
        playhead={playhead}
        fixing={fixing}
        onOpen={open}
        onSelect={select}
        onSplit={split}
        onNextDoubt={nextDoubt}
        onFix={changeFix}
      />
    );
  }

  const tabs = {
    Segment: segmentTab(),
    Sync: <SyncPanel replay={replay} playhead={playhead} />,
    Details: <DetailsPanel replay={replay} videoWarnings={details?.warnings ?? []} />,
  };
  return (
    <>
      <div className="replay-stage">
        <ReplayVideo
          replay={replay}
          details={details}
          playhead={playhead}
          isMuted={isMuted}
          fixing={fixing}
          canPick={!fix}
          selected={selected}
        />
        <ReplayPage
          replay={replay}
          selected={selected}
          playhead={playhead}
          fix={fix}
          onFix={changeFix}
          fixing={fixing}
        />
        <PanelTabs label="This recording" value={tab} onChange={setTab} tabs={tabs} />
      </div>
      <Transport
        playhead={playhead}
        view={view}
        onMark={mark}
        isMuted={isMuted}
        isSideways={replay.segments.some(({ maxScrollX = 0 }) => maxScrollX > 0)}
        onMute={setIsMuted}
      />
      <Timeline
        replay={replay}
        details={details}
        playhead={playhead}
        view={view}
        selectedId={selected?.segment.id}
        onSelect={select}
      />
    </>
  );
}
