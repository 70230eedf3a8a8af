import { Download, Play } from 'lucide-react';
import { useMemo, useState } from 'react';
import { SCAN_SETTINGS, scanSettingsIn } from '../../../shared/analyses/scans/declaration.ts';
import {
  MAP_MEASURE_NAMES,
  MAP_MEASURES,
  type MapMeasure,
} from '../../../shared/analyses/scans/images/map-measures.ts';
import { thresholdOf } from '../../../shared/analyses/scans/images/map-threshold.ts';
import type { SliceScene } from '../../../shared/analyses/scans/images/slices.ts';
import { baseName } from '../../../shared/common/text/names.ts';
import { formatPercent } from '../../../shared/common/text/numbers.ts';
import { withSettings } from '../../../shared/project/analysis-settings.ts';
import { changeAnalysis } from '../../components/plug-in/settings-form.tsx';
import { AnalysisState, useAnalysis } from '../../components/plug-in/useAnalysis.tsx';
import { finished } from '../../state/api.ts';
import { pickPath } from '../../state/pick.ts';
import { afterSaving, useProject } from '../../state/project.ts';
import { tell } from '../../state/toasts.ts';
import { Button } from '../../ui/Button.tsx';
import { Check, NumberField, Select } from '../../ui/fields.tsx';
import { scansApi } from './api.ts';
import { ClassifierFields, SearchlightFields } from './ScanFields.tsx';
import { Viewer } from './Viewer.tsx';

const MEASURES = MAP_MEASURE_NAMES.map((name) => [name, MAP_MEASURES[name].title] as const);

const AUTOMATIC = { accuracy_threshold: null, auc_threshold: null };

async function saveMap(request: {
  participantId: string;
  isShuffled: boolean;
  measure: MapMeasure;
}) {
  const suggestedName = `${request.isShuffled ? 'shuffled_' : ''}${MAP_MEASURES[request.measure].fileName}`;
  const output = await pickPath({ kind: 'save', title: 'Save the map', suggestedName });
  if (!output) return;
  await finished(afterSaving(() => scansApi.scansSaveMap.mutate({ ...request, output })));
  tell(`Saved ${baseName(output)}.`);
}

export function MapsTab({ participantId }: { participantId: string }) {
  const project = useProject();
  const settings = scanSettingsIn(project);
  const [isShuffled, setIsShuffled] = useState(false);
  const [measure, setMeasure] = useState<MapMeasure>('accuracy');
  const { least, most, setting } = MAP_MEASURES[measure];
  const request = { participantId, isShuffled };
  const inputs = useMemo(
    () => withSettings(project, SCAN_SETTINGS, { ...scanSettingsIn(project), ...AUTOMATIC }),
    [project],
  );
  const query = useAnalysis(
    ['scan-scene', request],
    () => scansApi.scansScene.mutate(request),
    inputs,
  );
  const { data } = query;
  const chosen = settings[setting];
  const { scene, warnings = [] } = useMemo((): { scene?: SliceScene; warnings?: string[] } => {
    const found = data?.maps?.[measure];
    if (!found) return { scene: data };
    const { threshold, warnings: own } = thresholdOf(found.levels, chosen, isShuffled);
    return { scene: { ...data, map: { values: found.values, threshold, most } }, warnings: own };
  }, [data, measure, chosen, isShuffled, most]);
  const setThreshold = (value: number | null) =>
    changeAnalysis(SCAN_SETTINGS, { ...settings, [setting]: value });

  async function runSearchlight() {
    await finished(afterSaving(() => scansApi.scansSearchlight.mutate(request)));
    await query.refetch();
  }
  return (
    <>
      <div className="pane results scan-results" tabIndex={0} role="group" aria-label="Brain maps">
        <AnalysisState query={query} warnings={[...warnings, ...(data?.warnings ?? [])]} />
        {data && scene && (
          <Viewer
            participantId={participantId}
            scene={scene}
            areSidesKnown={data.areSidesKnown}
            makeFigure={(figure, axis) => {
              const map = scene.map && { measure, threshold: scene.map.threshold };
              return scansApi.scansFigure.mutate({ ...figure, ...request, axis, map });
            }}
          />
        )}
      </div>
      <div className="panel panel-body">
        <h2>Searchlight</h2>
        <ClassifierFields />
        <SearchlightFields space={data?.space} />
        <Check
          label="Shuffle the labels, as a control"
          checked={isShuffled}
          onChange={setIsShuffled}
        />
        <Button
          variant="primary"
          icon={Play}
          disabled={!data?.hasRadius || Boolean(data.maps)}
          onClick={runSearchlight}
        >
          Run the searchlight
        </Button>
        {settings.searchlight_mm === null && (
          <p className="hint">Give a radius first. The export then has the maps too.</p>
        )}
        {data?.maps && (
          <>
            <h2>Map</h2>
            <div className="columns">
              <Select label="Show" value={measure} options={MEASURES} onChange={setMeasure} />
              <NumberField
                label="Threshold"
                placeholder={chosen === null ? `${scene?.map?.threshold} (automatic)` : 'Automatic'}
                min={least}
                max={most}
                value={chosen}
                onCommit={setThreshold}
                onClear={() => setThreshold(null)}
              />
            </div>
            <p className="hint">
              Chance is {formatPercent(data.chance)}, and gaze alone reaches{' '}
              {formatPercent(data.gazeAccuracy)}. The threshold is for display only. It is not a
              statistical test.
            </p>
            <Button icon={Download} onClick={() => saveMap({ ...request, measure })}>
              Save the map as NIfTI…
            </Button>
          </>
        )}
      </div>
    </>
  );
}
