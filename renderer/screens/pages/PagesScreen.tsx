import { useQuery } from '@tanstack/react-query';
import { ImagePlus, Layers, LayoutGrid, PanelsTopLeft } from 'lucide-react';
import { Suspense, useState, type ComponentType } from 'react';
import type { GazeFilter } from '../../../shared/plots/on-page/spec.ts';
import { unplacedWarning } from '../../../shared/project/item-pictures.ts';
import type { Page } from '../../../shared/project/model.ts';
import { fullImageWarning, versionsOfPage } from '../../../shared/project/versions.ts';
import { useAnalyses, type AnalysisViews } from '../../components/plug-in/analysis.ts';
import type { ResultsProps } from '../../components/results/GazeFilterFields.tsx';
import { addPages } from '../../state/actions.ts';
import { goTo, OVERVIEW, useNavigation, useSubject } from '../../state/navigation.ts';
import { useProject } from '../../state/project.ts';
import { imageWarningsQuery } from '../../state/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { optionsOf, Select } from '../../ui/fields.tsx';
import { Empty, Warnings } from '../../ui/Notice.tsx';
import { keyOptions, Switch } from '../../ui/Tabs.tsx';
import { AoisTab } from './aois/AoisTab.tsx';
import { FixedAreasTab } from './fixed-areas/FixedAreasTab.tsx';
import { ImageTab } from './ImageTab.tsx';
import { PagesOverview } from './overview/PagesOverview.tsx';
import { PicturesTab } from './pictures/PicturesTab.tsx';
import { ScaleOffer } from './ScaleOffer.tsx';
import { StitchDialog } from './StitchDialog.tsx';
import { VersionsTab } from './versions/VersionsTab.tsx';

/** The tabs with results come first, including those of the analyses. */
function tabsWith(
  analyses: readonly AnalysisViews[],
  hasVersions: boolean,
): Record<string, ComponentType<ResultsProps>> {
  const added = analyses.flatMap(({ pageTab }) => (pageTab ? [[pageTab.title, pageTab.View]] : []));
  return {
    Pictures: PicturesTab,
    ...Object.fromEntries(added),
    AOIs: AoisTab,
    ...(hasVersions && { Versions: VersionsTab }),
    'Fixed areas': FixedAreasTab,
    Image: ImageTab,
  };
}

function AddButtons() {
  const { recordings } = useProject();
  const [isStitching, setIsStitching] = useState(false);
  return (
    <>
      <Button icon={ImagePlus} onClick={() => addPages()}>
        Add a screenshot…
      </Button>
      <Button
        icon={Layers}
        disabled={!recordings.some(({ video }) => video)}
        onClick={() => setIsStitching(true)}
      >
        Stitch from a video…
      </Button>
      {isStitching && <StitchDialog onClose={() => setIsStitching(false)} />}
    </>
  );
}

function ImageWarnings({ page }: { page: Page }) {
  return <Warnings warnings={useQuery(imageWarningsQuery(page)).data ?? []} />;
}

export function PagesScreen() {
  const project = useProject();
  const { pages, finds } = project;
  const page = useSubject('pages', pages);
  const tabs = tabsWith(useAnalyses(), !!page && versionsOfPage(project, page.id).length > 0);
  const [chosenTab, setTab] = useState('Pictures');
  const tab = chosenTab in tabs ? chosenTab : 'Pictures';
  const [gazeFilter, setGazeFilter] = useState<GazeFilter>({});
  const isOverview = useNavigation(({ subjects }) => subjects.pages === OVERVIEW);

  if (page ? isOverview : finds.length > 0) {
    return (
      <div className="screen">
        <div className="tool-bar">
          <strong>All pages</strong>
          <span className="grow" />
          <AddButtons />
        </div>
        <PagesOverview />
      </div>
    );
  }
  if (!page) {
    return (
      <Empty icon={PanelsTopLeft} title="No pages yet" actions={<AddButtons />}>
        Drop a full-page screenshot of each page here, without cookie banners. If you have no
        screenshots, Find visits makes the pages from the videos.
      </Empty>
    );
  }

  const View = tabs[tab]!;
  return (
    <div className="screen">
      <div className="tool-bar">
        <Button icon={LayoutGrid} onClick={() => goTo('pages', OVERVIEW)}>
          All pages
        </Button>
        <Select
          label="Page"
          isBare
          value={page.id}
          options={optionsOf(pages)}
          onChange={(id) => goTo('pages', id)}
        />
        <Switch label="What to work on" value={tab} options={keyOptions(tabs)} onChange={setTab} />
        <span className="grow" />
        <AddButtons />
      </div>
      <ImageWarnings page={page} />
      <Warnings warnings={[...fullImageWarning(page), ...unplacedWarning(project)]} />
      <ScaleOffer page={page} />
      <div className="stage">
        <Suspense>
          <View key={page.id} page={page} gazeFilter={gazeFilter} onGazeFilter={setGazeFilter} />
        </Suspense>
      </div>
    </div>
  );
}
