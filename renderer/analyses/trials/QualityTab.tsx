import { Ban } from 'lucide-react';
import { useMemo, useState } from 'react';
import { QUALITY, type QualitySettings } from '../../../shared/analyses/trials/declaration.ts';
import { excludePoor } from '../../../shared/analyses/trials/quality-edits.ts';
import { readableQuality } from '../../../shared/analyses/trials/quality-tables.ts';
import {
  describeQuality,
  rateHistogram,
  type Quality,
} from '../../../shared/analyses/trials/quality.ts';
import { settingsIn } from '../../../shared/project/analysis-settings.ts';
import { ChartView } from '../../components/plug-in/ChartView.tsx';
import { changeAnalysis, OptionalNumber } from '../../components/plug-in/settings-form.tsx';
import { AnalysisState, useAnalysis } from '../../components/plug-in/useAnalysis.tsx';
import { edit, useProject } from '../../state/project.ts';
import { Button } from '../../ui/Button.tsx';
import { DataTable } from '../../ui/DataTable.tsx';
import { Select } from '../../ui/fields.tsx';
import { Switch } from '../../ui/Tabs.tsx';
import { trialsApi } from './api.ts';

const LEVELS = [
  ['both', 'Both'],
  ['subject', 'Participants'],
  ['trial', 'Trials'],
] as const;
const STATISTICS = [
  ['median', 'Median'],
  ['mean', 'Mean'],
] as const;
const LISTS = [
  ['subjects', 'Participants'],
  ['trials', 'Trials'],
] as const;

function QualityResults({ quality }: { quality: Quality }) {
  const [list, setList] = useState<'subjects' | 'trials'>('subjects');
  const chart = useMemo(() => rateHistogram(quality), [quality]);
  const table = useMemo(() => readableQuality(quality, list), [quality, list]);
  return (
    <>
      {chart && <ChartView chart={chart} height={230} />}
      <div>
        <Switch label="List" value={list} options={LISTS} onChange={setList} />
      </div>
      <DataTable label="Quality" {...table} />
    </>
  );
}

export function QualityTab() {
  const project = useProject();
  const settings = settingsIn(project, QUALITY);
  const query = useAnalysis(['quality'], () => trialsApi.quality.mutate());
  const quality = query.data?.quality;
  const changes = quality ? excludePoor(project, quality) : [];
  const change = (fields: Partial<QualitySettings>) =>
    changeAnalysis(QUALITY, { ...settings, ...fields });

  return (
    <>
      <div className="pane padded stack">
        <AnalysisState query={query} warnings={query.data?.problems} />
        {quality && <QualityResults quality={quality} />}
      </div>
      <div className="panel panel-body">
        <OptionalNumber
          label="Lowest sampling rate (Hz)"
          value={settings.min_rate_hz}
          onCommit={(hz) => change({ min_rate_hz: hz })}
        />
        <div className="columns">
          <OptionalNumber
            label="Maximum off screen (%)"
            value={settings.max_off_screen_percent}
            onCommit={(percent) => change({ max_off_screen_percent: percent })}
          />
          <OptionalNumber
            label="Maximum lost (%)"
            value={settings.max_lost_percent}
            onCommit={(percent) => change({ max_lost_percent: percent })}
          />
          <Select
            label="Apply limits to"
            value={settings.level}
            options={LEVELS}
            onChange={(level) => change({ level })}
          />
          <Select
            label="A participant's rate"
            value={settings.statistic}
            options={STATISTICS}
            onChange={(statistic) => change({ statistic })}
          />
        </div>
        {quality && (
          <p>
            {describeQuality(quality)}{' '}
            {changes.length === 0 && quality.badTrials > 0 ? 'are excluded' : 'fail'}.
          </p>
        )}
        <Button
          icon={Ban}
          disabled={changes.length === 0}
          onClick={() => edit('exclude for poor quality', changes)}
        >
          Exclude exactly those
        </Button>
        <p className="hint">
          Until you exclude them, they are only labelled, here and in the export's quality table.
        </p>
      </div>
    </>
  );
}
