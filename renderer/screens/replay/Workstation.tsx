import { useEffect, useEffectEvent, useState } from 'react';
import type { RecordingStatus } from '../../../shared/export/status/status.ts';
import type { GazeData } from '../../../shared/gaze/samples/gaze-data.ts';
import type { Edge } from '../../../shared/project/edits/segment-times.ts';
import type { ScrollFix } from '../../../shared/screen-map/screen-map.ts';
import { ROUNDING_MS, usePlayhead, type Playhead } from '../../components/video/playhead.ts';
import { useNavigation } from '../../state/navigation.ts';
import type { VideoDetails } from '../../state/queries.ts';
import { tell } from '../../state/toasts.ts';
import { useShortcuts } from '../../ui/shortcuts.ts';
import { PanelTabs } from '../../ui/Tabs.tsx';
import { usePartFixing } from './map/usePartFixing.ts';
import { deleteSegment, markEdge, splitSegment } from './model/segment-edits.ts';
import { useReplay, type ReplaySegment } from './model/useReplay.ts';
import { ChecksPanel } from './panels/ChecksPanel.tsx';
import { DetailsPanel } from './panels/DetailsPanel.tsx';
import { DrawnInPanel } from './panels/DrawnInPanel.tsx';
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
  status: RecordingStatus;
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

/** The start of each uncertain time range and the time of each item to review, in order. */
function doubtTimesMs(segments: ReplaySegment[], { doubts }: RecordingStatus): number[] {
  return [
    ...segments.flatMap((each) => each.doubts).map(({ startMs }) => startMs),
    ...doubts.flatMap(({ fix }) => fix.atMs ?? []),
  ].sort((a, b) => a - b);
}

export function Workstation({ status, raw, details, playhead }: WorkstationProps) {
  const { recording } = status;
  const replay = useReplay(recording, raw, details);
  const { segments } = replay;
  const { selected, select } = useSelection(segments, playhead);
  const view = useTimelineView(playhead);
  const [tab, setTab] = useState<'Segment' | 'Sync' | 'Details' | 'Checks'>(() =>
    useNavigation.getState().replayAtMs === undefined ? 'Segment' : 'Checks',
  );
  const [draft, setDraft] = useState<{ fix: ScrollFix; segmentId: string }>();
  const [isMuted, setIsMuted] = useState(true);
  const [isDrawnInOpen, setIsDrawnInOpen] = useState(false);
  const editsDrawnIn = isDrawnInOpen && tab === 'Details';
  const fix = draft?.segmentId === selected?.segment.id ? draft?.fix : undefined;
  const fixing = usePartFixing(selected, playhead, () => setTab('Segment'));

  const firstStartMs = useEffectEvent(() => segments[0]?.segment.startMs);
  useEffect(() => {
    const { replayAtMs } = useNavigation.getState();
    useNavigation.setState({ replayAtMs: undefined });
    playhead.seek(
      typeof replayAtMs === 'number'
        ? playhead.snapOnward(replayAtMs)
        : (firstStartMs() ?? playhead.range.startMs),
    );
    return () => playhead.pause();
  }, [playhead]);

  function open(target: ReplaySegment | undefined) {
    if (!target) return;
    playhead.seek(target.segment.startMs);
    select(target.segment.id);
  }

  const mark = (edge: Edge) =>
    select(markEdge(replay, selected, playhead.range, edge, playhead.timeMs));
  const split = () => selected && select(splitSegment(selected, playhead.timeMs));
  const changeFix = (next: ScrollFix | undefined) =>
    setDraft(next && selected && { fix: next, segmentId: selected.segment.id });

  const doubtsMs = doubtTimesMs(segments, status);
  function nextDoubt() {
    const framesMs = doubtsMs.map((timeMs) => playhead.snapOnward(timeMs));
    const nextMs = framesMs.find((frameMs) => frameMs > playhead.timeMs) ?? framesMs[0];
    if (nextMs !== undefined) playhead.seek(nextMs);
    else if (status.doubts.length > 0) setTab('Checks');
    else tell('These segments have no uncertain time range.');
  }

  /** While a fix is open, that is what is selected. */
  function removeSelected() {
    if (editsDrawnIn) tell('To remove a box, press the cross beside its name.');
    else if (fixing?.isOpen) fixing.remove();
    else if (fix) changeFix(undefined);
    else if (selected) deleteSegment(selected.segment);
  }

  useShortcuts({
    setStart: () => mark('startMs'),
    setStop: () => mark('stopMs'),
    split,
    remove: removeSelected,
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
      return <FixPanel selected={selected} fix={fix} playhead={playhead} onChange={changeFix} />;
    return (
      <SegmentPanel
        replay={replay}
        selected={selected}
        playhead={playhead}
        fixing={fixing}
        onOpen={open}
        onSelect={select}
        onSplit={split}
        onNextDoubt={doubtsMs.length + status.doubts.length > 0 ? nextDoubt : undefined}
        onFix={changeFix}
      />
    );
  }

  const tabs = {
    Segment: segmentTab(),
    Sync: <SyncPanel replay={replay} playhead={playhead} />,
    Details: isDrawnInOpen ? (
      <DrawnInPanel replay={replay} onClose={() => setIsDrawnInOpen(false)} />
    ) : (
      <DetailsPanel
        replay={replay}
        videoWarnings={details?.warnings ?? []}
        onEditDrawnIn={() => setIsDrawnInOpen(true)}
      />
    ),
    Checks: <ChecksPanel status={status} playhead={playhead} />,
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
          canPick={!fix && !editsDrawnIn}
          editsDrawnIn={editsDrawnIn}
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
