import { Presentation } from 'lucide-react';
import { useMemo, useState } from 'react';
import { figureOfPage } from '../../../../shared/export/figures/figure-of-page.ts';
import { kindNamed, PICTURE_TITLES } from '../../../../shared/export/figures/kinds.ts';
import type { Crop } from '../../../../shared/export/figures/options.ts';
import { defaultComparison } from '../../../../shared/plots/on-page/gaze-filter.ts';
import { showsAois, type PictureInput } from '../../../../shared/plots/on-page/kind.ts';
import { isChart, type ChartPicture } from '../../../../shared/plots/on-page/picture.ts';
import type { GazeFilter, PictureSpec } from '../../../../shared/plots/on-page/spec.ts';
import { groupVariableOf } from '../../../../shared/project/grouping.ts';
import { studyOf } from '../../../../shared/project/lookup.ts';
import { includedRecordings } from '../../../../shared/project/recordings.ts';
import { hasItems } from '../../../../shared/project/versions.ts';
import { FigureDialog } from '../../../components/figures/FigureDialog.tsx';
import { LegendStrip, Shapes } from '../../../components/page-view/layers.tsx';
import { PageView } from '../../../components/page-view/PageView.tsx';
import {
  GazeFilterFields,
  type ResultsProps,
} from '../../../components/results/GazeFilterFields.tsx';
import { StyleFields } from '../../../components/results/StyleFields.tsx';
import {
  useSegmentResults,
  SegmentResultsState,
} from '../../../components/results/useSegmentResults.tsx';
import { api } from '../../../state/api.ts';
import { useProject } from '../../../state/project.ts';
import { Button } from '../../../ui/Button.tsx';
import { boxBetween, useDragged, type XYWH } from '../../../ui/EditableBox.tsx';
import { Select } from '../../../ui/fields.tsx';
import { useWindowEvent } from '../../../ui/hooks.ts';
import { Warnings } from '../../../ui/Notice.tsx';
import { CropField } from './CropField.tsx';
import { KindFields, type KindChoices } from './KindFields.tsx';
import { SavePicture } from './SavePicture.tsx';
import { usePicture } from './usePicture.ts';

function Chart({ input, picture }: { input: PictureInput; picture: ChartPicture }) {
  const { width, height, shapes, title } = useMemo(
    () => figureOfPage(input, picture, { crop: 'seen' }),
    [input, picture],
  );
  return (
    <div className="chart" tabIndex={0} role="group" aria-label={title}>
      <svg viewBox={`0 0 ${width} ${height}`}>
        <Shapes shapes={shapes} />
      </svg>
    </div>
  );
}

function useSpec(kind: string, gazeFilter: GazeFilter, choices: KindChoices): PictureSpec {
  const project = useProject();
  return useMemo(() => {
    const usual = defaultComparison(includedRecordings(project), groupVariableOf(project));
    const compare = choices.compare?.variable === usual?.variable ? choices.compare : usual;
    const byTag = kindNamed(kind).summarises && choices.byTag;
    const aoiNames = showsAois(kindNamed(kind)) && !byTag ? choices.aoiNames : undefined;
    return { ...gazeFilter, kind, compare, byTag, aoiNames, measure: choices.measure };
  }, [project, gazeFilter, kind, choices]);
}

export function PicturesTab({ page, gazeFilter, onGazeFilter }: ResultsProps) {
  const project = useProject();
  const style = studyOf(project).heatmap;
  const query = useSegmentResults(page);
  const [kind, setKind] = useState('heatmap');
  const [choices, setChoices] = useState<KindChoices>({});
  const [crop, setCrop] = useState<Crop>('seen');
  const [step, setStep] = useState<'figure' | 'dragging'>();
  const spec = useSpec(kind, gazeFilter, choices);
  const { input, picture, warnings } = usePicture(page, query.data?.segmentResults, spec);
  const onPage = picture && !isChart(picture) ? picture : undefined;
  // Taken from the kind, so that the fields keep their values while the picture is being drawn.
  const isPageKind = !kindNamed(kind).isChart;

  const [dragged, drag] = useDragged((area: XYWH) => {
    setCrop({ area });
    setStep('figure');
  });
  useWindowEvent(
    'keydown',
    ({ key }) => key === 'Escape' && step === 'dragging' && setStep('figure'),
  );

  return (
    <>
      <div className="pane">
        {step === 'dragging' && (
          <div className="pane-bar">
            <span className="grow">Drag over the part that the figure should show.</span>
            <Button onClick={() => setStep('figure')}>Cancel</Button>
          </div>
        )}
        {picture && isChart(picture) ? (
          <Chart input={input} picture={picture} />
        ) : (
          <PageView
            page={page}
            panels={onPage?.panels}
            onPress={step === 'dragging' ? (press) => drag(press, boxBetween) : undefined}
          >
            {() =>
              dragged && (
                <g className="region is-selected">
                  <rect className="outline" {...dragged} />
                </g>
              )
            }
          </PageView>
        )}
        {onPage?.legend && style.showLegend && <LegendStrip legend={onPage.legend} />}
        <div className="floating">
          <SegmentResultsState query={query} />
          <Warnings warnings={warnings} />
        </div>
      </div>
      <div className="panel panel-body">
        <Select
          label="Picture"
          value={kind}
          options={PICTURE_TITLES.filter(
            ([name]) =>
              name === kind || kindNamed(name).needs !== 'versions' || hasItems(project, page),
          )}
          onChange={setKind}
        />
        <Button
          variant="primary"
          icon={Presentation}
          disabled={!picture}
          onClick={() => setStep('figure')}
        >
          Copy or save as a figure…
        </Button>
        <GazeFilterFields gazeFilter={gazeFilter} onGazeFilter={onGazeFilter} />
        <KindFields
          page={page}
          spec={spec}
          onChange={(changed) => setChoices({ ...choices, ...changed })}
        />
        {kindNamed(kind).hasStyle && <StyleFields />}
        {isPageKind && <SavePicture page={page} spec={spec} style={style} disabled={!picture} />}
      </div>
      {step && (
        <FigureDialog
          isHidden={step === 'dragging'}
          stem={`${page.name}_${kind}_figure`}
          make={(request) =>
            api.figures.ofPage.mutate({ ...request, pageId: page.id, spec, style })
          }
          crop={isPageKind ? crop : undefined}
          cropField={
            isPageKind && (
              <CropField
                page={page}
                crop={crop}
                onChange={setCrop}
                onDrag={() => setStep('dragging')}
              />
            )
          }
          onClose={() => setStep(undefined)}
        />
      )}
    </>
  );
}
