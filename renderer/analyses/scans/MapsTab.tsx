import { Play } from 'lucide-react';
import { useMemo, useState } from 'react';
import { scanSettingsIn } from '../../../shared/analyses/scans/declaration.ts';
import {
  MAP_MEASURE_NAMES,
  MAP_MEASURES,
  type MapMeasure,
} from '../../../shared/analyses/scans/images/map-measures.ts';
import type { SliceScene } from '../../../shared/analyses/scans/images/slices.ts';
import { formatPercent } from '../../../shared/common/text/numbers.ts';
import { AnalysisState, useAnalysis } from '../../components/plug-in/useAnalysis.tsx';
import { finished } from '../../state/api.ts';
import { afterSaving, useProject } from '../../state/project.ts';
import { Button } from '../../ui/Button.tsx';
import { Check, NumberField, Select } from '../../ui/fields.tsx';
import { scansApi } from './api.ts';
import { ClassifierFields, SearchlightFields } from './ScanFields.tsx';
import { Viewer } from './Viewer.tsx';

const MEASURES = MAP_MEASURE_NAMES.map((name) => [name, MAP_MEASURES[name].title] as const);
const FIRST_AUC_THRESHOLD = 0.3;

export function MapsTab({ participantId }: { participantId: string }) {
  const hasRadius = scanSettingsIn(useProject()).searchlight_mm !== null;
  const [isShuffled, setIsShuffled] = useState(false);
  const [shown, setShown] = useState<{ measure: MapMeasure; threshold?: number }>({
    measure: 'accuracy',
  });
  const request = { participantId, isShuffled };
  const query = useAnalysis(['scan-scene', request], () => scansApi.scansScene.mutate(request));
  const { data } = query;
  const scene = useMemo((): SliceScene | undefined => {
    if (!data?.maps) return data;
    const isAccuracy = shown.measure === 'accuracy';
    const threshold = shown.threshold ?? (isAccuracy ? data.maps.threshold : FIRST_AUC_THRESHOLD);
    return {
      ...data,
      map: { values: data.maps[shown.measure], threshold, most: MAP_MEASURES[shown.measure].most },
    };
  }, [data, shown]);

  async function runSearchlight() {
    await finished(afterSaving(() => scansApi.scansSearchlight.mutate(request)));
    await query.refetch();
  }
  return (
    <>
      <div className="pane results scan-results" tabIndex={0} role="group" aria-label="Brain maps">
        <AnalysisState query={query} warnings={data?.warnings} />
        {data && scene && (
          <Viewer
            participantId={participantId}
            scene={scene}
            areSidesKnown={data.areSidesKnown}
            makeFigure={(figure, axis) => {
              const map = scene.map && { measure: shown.measure, threshold: scene.map.threshold };
              return scansApi.scansFigure.mutate({ ...figure, ...request, axis, map });
            }}
          />
        )}
      </div>
      <div className="panel panel-body">
        <h2>Searchlight</h2>
        <ClassifierFields />
        <SearchlightFields />
        <Check
          label="Shuffle the labels, as a control"
          checked={isShuffled}
          onChange={setIsShuffled}
        />
        <Button
          variant="primary"
          icon={Play}
          disabled={!hasRadius || !data || Boolean(data.maps)}
          onClick={runSearchlight}
        >
          Run the searchlight
        </Button>
        {!hasRadius && (
          <p className="hint">Give a radius first. The export then has the maps too.</p>
        )}
        {data?.maps && (
          <>
            <h2>Map</h2>
            <div className="columns">
              <Select
                label="Show"
                value={shown.measure}
                options={MEASURES}
                onChange={(measure) => setShown({ measure })}
              />
              <NumberField
                label="Threshold"
                value={scene?.map?.threshold}
                onCommit={(threshold) => setShown({ ...shown, threshold })}
              />
            </div>
            <p className="hint">
              Chance is {formatPercent(data.chance)}, and gaze alone reaches{' '}
              {formatPercent(data.gazeAccuracy)}. The threshold is for display only. It is not a
              statistical test.
            </p>
          </>
        )}
      </div>
    </>
  );
}
