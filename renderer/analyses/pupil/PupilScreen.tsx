import { Eye } from 'lucide-react';
import { useState } from 'react';
import { PUPIL_SETTINGS } from '../../../shared/analyses/pupil/declaration.ts';
import { extentOf, roundTo } from '../../../shared/common/math/statistics.ts';
import { plural } from '../../../shared/common/text/names.ts';
import type { Chart } from '../../../shared/plots/charts/chart.ts';
import { settingsIn } from '../../../shared/project/analysis-settings.ts';
import type { Recording } from '../../../shared/project/model.ts';
import { ChartView } from '../../components/plug-in/ChartView.tsx';
import { changeAnalysis } from '../../components/plug-in/settings-form.tsx';
import { AnalysisState, useAnalysis } from '../../components/plug-in/useAnalysis.tsx';
import { NoRecordings } from '../../screens/recordings/NoRecordings.tsx';
import { goTo, useSubject } from '../../state/navigation.ts';
import { useProject } from '../../state/project.ts';
import { Button } from '../../ui/Button.tsx';
import { optionsOf, RangeField, Select } from '../../ui/fields.tsx';
import { Empty } from '../../ui/Notice.tsx';
import { Switch } from '../../ui/Tabs.tsx';
import { pupilApi } from './api.ts';
import { EpochFields, StepFields } from './PupilFields.tsx';

function StepCharts({ recording }: { recording: Recording }) {
  const [view, setView] = useState<{ block: number; fromS?: number; toS?: number }>({ block: 0 });
  const query = useAnalysis(['pupil-steps', recording.id, view], () =>
    pupilApi.pupilSteps.mutate({ recordingId: recording.id, ...view }),
  );
  const { charts = [], blockNames = [], quality, warnings } = query.data ?? {};
  return (
    <div className="pane results" tabIndex={0} role="group" aria-label="Each step">
      <div className="row align-end">
        {blockNames.length > 1 && (
          <Select
            label="Block"
            value={String(view.block)}
            options={blockNames.map((name, index) => [String(index), name])}
            onChange={(block) => setView({ block: Number(block) })}
          />
        )}
        <RangeField
          label="Seconds to show"
          placeholder="All, or such as 10 to 15"
          min={0}
          value={view.toS === undefined ? null : [view.fromS!, view.toS]}
          onCommit={([fromS, toS]) =>
            fromS < toS ? setView({ ...view, fromS, toS }) : 'The end must be after the start.'
          }
          onClear={() => setView({ block: view.block })}
        />
        <span className="grow" />
        {quality && (
          <span className="hint">
            {roundTo(quality.sampling_rate_hz, 1)} Hz · {plural(quality.n_blinks, 'blink')} ·{' '}
            {roundTo(quality.prop_invalid * 100, 2)}% invalid
          </span>
        )}
      </div>
      <AnalysisState query={query} warnings={warnings} />
      {charts.map((chart) => (
        <ChartView key={chart.title} chart={chart} height={210} />
      ))}
    </div>
  );
}

function plottedRange(charts: readonly Chart[]): string {
  const seconds = charts.flatMap(({ lines = [] }) => lines.flatMap(({ x }) => Array.from(x)));
  if (seconds.length === 0) return '';
  const [fromS, toS] = extentOf(seconds);
  return `, plotted from ${roundTo(fromS, 1)} to ${roundTo(toS, 1)} s`;
}

function EpochCharts() {
  const query = useAnalysis(['pupil-epochs'], () => pupilApi.pupilEpochs.mutate());
  const { charts = [], epochCount, warnings } = query.data ?? {};
  return (
    <div className="pane results" tabIndex={0} role="group" aria-label="Mean epochs">
      <AnalysisState query={query} warnings={warnings} />
      {charts.map((chart) => (
        <ChartView key={chart.title} chart={chart} height={440} />
      ))}
      {epochCount !== undefined && (
        <p className="hint">
          From {plural(epochCount, 'epoch')}
          {plottedRange(charts)}. The export holds their tables and a gallery.
        </p>
      )}
    </div>
  );
}

const TABS = [
  ['steps', 'Steps'],
  ['epochs', 'Epochs'],
] as const;

export function PupilScreen() {
  const project = useProject();
  const settings = settingsIn(project, PUPIL_SETTINGS);
  const recording = useSubject('pupil', project.recordings);
  const [tab, setTab] = useState<'steps' | 'epochs'>('steps');

  if (!recording)
    return <NoRecordings icon={Eye}>Add gaze files that have pupil sizes first.</NoRecordings>;
  if (!settings) {
    return (
      <Empty
        icon={Eye}
        title="Pupil size"
        actions={
          <Button variant="primary" onClick={() => changeAnalysis(PUPIL_SETTINGS, {})}>
            Set up pupil size
          </Button>
        }
      >
        Cleans each pupil trace step by step, cuts it into epochs, and adds the results to the
        export.
      </Empty>
    );
  }
  const noEpochs = (
    <Empty icon={Eye} title="No epochs yet">
      Pick the message that starts an epoch, on the right.
    </Empty>
  );
  return (
    <div className="screen">
      <div className="tool-bar">
        <Switch label="What to work on" value={tab} options={TABS} onChange={setTab} />
        {tab === 'steps' && (
          <Select
            label="Recording"
            isBare
            value={recording.id}
            options={optionsOf(project.recordings)}
            onChange={(id) => goTo('pupil', id)}
          />
        )}
      </div>
      <div className="stage">
        {tab === 'steps' ? (
          <StepCharts key={recording.id} recording={recording} />
        ) : settings.epochs ? (
          <EpochCharts />
        ) : (
          noEpochs
        )}
        <div className="panel panel-body">
          {tab === 'steps' ? (
            <StepFields settings={settings} />
          ) : (
            <EpochFields settings={settings} />
          )}
        </div>
      </div>
    </div>
  );
}
