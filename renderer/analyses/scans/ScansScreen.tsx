import { Brain, Plus } from 'lucide-react';
import { useState } from 'react';
import { scansOf } from '../../../shared/analyses/scans/declaration.ts';
import type { Recording } from '../../../shared/project/model.ts';
import { includedRecordings } from '../../../shared/project/recordings.ts';
import { participantOf } from '../../../shared/results/participants.ts';
import { goTo, useSubject } from '../../state/navigation.ts';
import { useProject } from '../../state/project.ts';
import { Button } from '../../ui/Button.tsx';
import { optionsOf, Select } from '../../ui/fields.tsx';
import { Menu } from '../../ui/Menu.tsx';
import { Empty } from '../../ui/Notice.tsx';
import { keyOptions, Switch } from '../../ui/Tabs.tsx';
import { addRegions, addRuns, openSampleStudy } from './actions.ts';
import { DecodingTab } from './DecodingTab.tsx';
import { MapsTab } from './MapsTab.tsx';
import { RunsTab } from './RunsTab.tsx';
import { ToolsDialog } from './ToolsDialog.tsx';
import { useBidsFolder } from './useBidsFolder.tsx';
import './scans.css';

const TABS = { Runs: RunsTab, Decoding: DecodingTab, Maps: MapsTab };

function NoRuns({ recording, onAddFolder }: { recording?: Recording; onAddFolder?(): unknown }) {
  const first = recording ? (
    <>
      <Button variant="primary" onClick={onAddFolder}>
        Add a BIDS folder…
      </Button>
      <Button onClick={() => addRuns(recording.id)}>Add runs…</Button>
    </>
  ) : (
    <Button variant="primary" onClick={() => goTo('recordings')}>
      Go to Recordings
    </Button>
  );
  const actions = (
    <>
      {first}
      <Button onClick={openSampleStudy}>Open a simulated study</Button>
    </>
  );
  return (
    <Empty icon={Brain} title="Eye tracking in the scanner" actions={actions}>
      Turns looks into fMRI events, and finds the brain regions whose activity distinguishes them.{' '}
      {recording
        ? `Add the runs of ${recording.name}.`
        : 'Add the gaze files first, and then their runs here.'}
    </Empty>
  );
}

export function ScansScreen() {
  const project = useProject();
  const recordings = includedRecordings(project);
  const recording = useSubject('scans', recordings);
  const [tab, setTab] = useState<keyof typeof TABS>('Runs');
  const [showsTools, setShowsTools] = useState(false);
  const bids = useBidsFolder();
  if (!recording) return <NoRuns />;

  const { id, name } = recording;
  const participantId = participantOf(recording).id;
  const hasRuns = scansOf(project, 'run', id).length > 0;
  const View = TABS[tab];
  return (
    <div className="screen">
      <div className="tool-bar">
        {hasRuns && (
          <Switch
            label="What to work on"
            value={tab}
            options={keyOptions(TABS)}
            onChange={setTab}
          />
        )}
        <Select
          label="Recording"
          isBare
          value={id}
          options={optionsOf(recordings)}
          onChange={(other) => goTo('scans', other)}
        />
        <span className="grow" />
        <Button onClick={() => setShowsTools(true)}>Image tools…</Button>
        {showsTools && <ToolsDialog onClose={() => setShowsTools(false)} />}
        {hasRuns && (
          <Menu
            label="Add"
            icon={Plus}
            items={[
              ['A BIDS folder…', bids.chooseFolder],
              [`Runs of ${name}…`, () => addRuns(id)],
              [`A mask for ${name}…`, () => addRegions('mask', id)],
              ['A mask for all…', () => addRegions('mask')],
              [`An atlas for ${name}…`, () => addRegions('atlas', id)],
              ['An atlas for all…', () => addRegions('atlas')],
            ]}
          />
        )}
      </div>
      {hasRuns ? (
        <div className="stage">
          <View key={participantId} participantId={participantId} />
        </div>
      ) : (
        <NoRuns recording={recording} onAddFolder={bids.chooseFolder} />
      )}
      {bids.dialog}
    </div>
  );
}
