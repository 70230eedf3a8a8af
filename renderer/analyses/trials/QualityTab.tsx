import { Ban, Undo2 } from 'lucide-react';
import { useMemo, useState } from 'react';
import { QUALITY, type QualitySettings } from '../../../shared/analyses/trials/declaration.ts';
import {
  describeExclusions,
  excludePoor,
  hasPoorExclusions,
  type SegmentQuality,
} from '../../../shared/analyses/trials/quality-edits.ts';
import { readableQuality } from '../../../shared/analyses/trials/quality-tables.ts';
import {
  describeQuality,
  describeThresholds,
  rateHistogram,
  type Quality,
} from '../../../shared/analyses/trials/quality.ts';
import { settingsIn } from '../../../shared/project/analysis-settings.ts';
import { applyChanges } from '../../../shared/project/edits/changes.ts';
import { ChartView } from '../../components/plug-in/ChartView.tsx';
import { changeAnalysis, OptionalNumber } from '../../components/plug-in/settings-form.tsx';
import { AnalysisState, useAnalysis } from '../../components/plug-in/useAnalysis.tsx';
import { discard, useProject } from '../../state/project.ts';
import { Button } from '../../ui/Button.tsx';
import { DataTable } from '../../ui/DataTable.tsx';
import { Notice } from '../../ui/Notice.tsx';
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

/** What fails now and what is excluded now differ once a threshold has changed. */
function Exclusions({ quality }: { quality: Quality<SegmentQuality> }) {
  const project = useProject();
  const changes = excludePoor(project, quality);
  const onlyRestores = changes.length > 0 && quality.badTrials === 0;
  const apply = () =>
    discard(
      onlyRestores ? 'include them again' : 'exclude for poor quality',
      changes,
      describeExclusions(applyChanges(project, changes)),
    );
  return (
    <>
      <p>
        {describeThresholds(settingsIn(project, QUALITY)).length > 0
          ? `${describeQuality(quality)} fail.`
          : 'No threshold is set.'}
      </p>
      {changes.length > 0 && hasPoorExclusions(project) ? (
        <Notice kind="warning">
          {describeExclusions(project)} That does not follow from the present thresholds.
        </Notice>
      ) : (
        <p>{describeExclusions(project)}</p>
      )}
      <Button icon={onlyRestores ? Undo2 : Ban} disabled={changes.length === 0} onClick={apply}>
        {onlyRestores ? 'Include them again' : 'Exclude exactly those'}
      </Button>
    </>
  );
}

export function QualityTab() {
  const project = useProject();
  const settings = settingsIn(project, QUALITY);
  const query = useAnalysis(['quality'], () => trialsApi.quality.mutate());
  const quality = query.data?.quality;
  const change = (fields: Partial<QualitySettings>) =>
    changeAnalysis(QUALITY, { ...settings, ...fields });

  return (
    <>
      <div className="pane padded stack">
        <AnalysisState
          query={query}
          warnings={query.data && [...query.data.problems, ...query.data.warnings]}
        />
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
        {quality && <Exclusions quality={quality} />}
        <p className="hint">
          Until you exclude them, they are only labelled, here and in the export's quality table.
        </p>
      </div>
    </>
  );
}
