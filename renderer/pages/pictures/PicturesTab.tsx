import { ImageDown } from 'lucide-react';
import { useMemo, useState } from 'react';
import { messageOf } from '../../../shared/errors.ts';
import type { Size } from '../../../shared/math/geometry.ts';
import {
  buildPicture,
  chooseViewings,
  defaultComparison,
} from '../../../shared/pictures/build-picture.ts';
import { comparesGroups, PICTURE_KINDS, type PictureKind } from '../../../shared/pictures/kinds.ts';
import type { Picture } from '../../../shared/pictures/picture.ts';
import type { PictureSpec } from '../../../shared/pictures/spec.ts';
import type { HeatmapStyle } from '../../../shared/project/heatmap-style.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import type { Page } from '../../../shared/project/model.ts';
import { includedRecordings } from '../../../shared/project/status.ts';
import { valuesOf } from '../../../shared/project/variables.ts';
import { groupVariableOf } from '../../../shared/results/grouping.ts';
import { poolingNotes } from '../../../shared/results/notes.ts';
import { safeFileName } from '../../../shared/text/names.ts';
import { PageView } from '../../page-view/PageView.tsx';
import { LegendCard, Shapes } from '../../page-view/layers.tsx';
import { AudienceFields, type ResultsProps } from '../../results/AudienceFields.tsx';
import { GroupByField } from '../../results/GroupByField.tsx';
import { StyleFields } from '../../results/StyleFields.tsx';
import { useViewings, ViewingsState } from '../../results/useViewings.tsx';
import { api, finished } from '../../state/api.ts';
import { pickPath } from '../../state/pick.ts';
import { afterSaving, useProject } from '../../state/project.ts';
import { tell } from '../../state/toasts.ts';
import { Button } from '../../ui/Button.tsx';
import { Warnings } from '../../ui/Notice.tsx';
import { Check, Select } from '../../ui/fields.tsx';

type Comparison = PictureSpec['compare'];

const KIND_OPTIONS = Object.entries(PICTURE_KINDS) as [PictureKind, string][];

function CompareFields({
  compare,
  onChange,
}: {
  compare: NonNullable<Comparison>;
  onChange(compare: Comparison): void;
}) {
  const recordings = includedRecordings(useProject());
  const values = valuesOf(recordings, compare.variable).map((value) => [value, value] as const);
  const [first, second] = compare.values;
  return (
    <div className="columns">
      <Select
        label="First group"
        value={first}
        options={values}
        onChange={(value) => onChange({ ...compare, values: [value, second] })}
      />
      <Select
        label="Second group"
        value={second}
        options={values}
        onChange={(value) => onChange({ ...compare, values: [first, value] })}
      />
    </div>
  );
}

function SavePicture({
  page,
  spec,
  style,
}: {
  page: Page;
  spec: PictureSpec;
  style: HeatmapStyle;
}) {
  const [transparent, setTransparent] = useState(false);
  const [inPieces, setInPieces] = useState(false);

  async function save() {
    const suggestedName = `${safeFileName(page.name)}_${spec.kind}.png`;
    const output = await pickPath({
      kind: 'save',
      title: 'Save the picture',
      extensions: ['png'],
      suggestedName,
    });
    if (!output) return;
    const request = { pageId: page.id, output, spec, style, transparent, inPieces };
    const { files, problems } = await finished(
      afterSaving(() => api.work.savePicture.mutate(request)),
    );
    tell(
      files.length === 1 ? `Saved ${files[0]}` : `Saved ${files.length} pieces, from ${files[0]}`,
      ...problems,
    );
  }

  return (
    <>
      <hr />
      <Check label="As a transparent layer" checked={transparent} onChange={setTransparent} />
      <Check label="In printable pieces" checked={inPieces} onChange={setInPieces} />
      <Button icon={ImageDown} onClick={save}>
        Save the picture…
      </Button>
    </>
  );
}

function Chart({ picture, size }: { picture: Picture; size: Size }) {
  return (
    <div className="chart" tabIndex={0} role="group" aria-label="AOI sequence chart">
      <svg viewBox={`0 0 ${size.width} ${size.height}`}>
        <Shapes shapes={picture.panels[0]!.shapes} />
      </svg>
    </div>
  );
}

export function PicturesTab({ page, audience, onAudience }: ResultsProps) {
  const project = useProject();
  const style = studyOf(project).heatmap;
  const query = useViewings(page);
  const viewings = query.data?.viewings;
  const [kind, setKind] = useState<PictureKind>('heatmap');
  const [chosenComparison, setComparison] = useState<Comparison>();

  const spec = useMemo((): PictureSpec => {
    const recordings = includedRecordings(project);
    const usual = defaultComparison(recordings, groupVariableOf(project));
    return {
      ...audience,
      kind,
      compare: chosenComparison?.variable === usual?.variable ? chosenComparison : usual,
    };
  }, [project, audience, kind, chosenComparison]);

  const { picture, warnings } = useMemo(() => {
    try {
      if (!viewings?.length) return { warnings: [] };
      const chosen = chooseViewings(viewings, spec);
      if (chosen.length === 0)
        return { warnings: ['None of those recordings has a segment on this page.'] };
      return {
        picture: buildPicture(project, page, viewings, spec, style),
        warnings: poolingNotes(chosen),
      };
    } catch (error) {
      return { warnings: [messageOf(error)] };
    }
  }, [project, page, viewings, spec, style]);

  return (
    <>
      <div className="pane">
        {picture?.chartSize ? (
          <Chart picture={picture} size={picture.chartSize} />
        ) : (
          <PageView page={page} panels={picture?.panels} />
        )}
        {picture?.legend && style.showLegend && <LegendCard legend={picture.legend} />}
        <div className="floating">
          <ViewingsState query={query} />
          <Warnings warnings={warnings} />
        </div>
      </div>
      <div className="panel panel-body">
        <Select label="Picture" value={kind} options={KIND_OPTIONS} onChange={setKind} />
        <AudienceFields audience={audience} onAudience={onAudience} />
        {comparesGroups(kind) && <GroupByField />}
        {comparesGroups(kind) && spec.compare && (
          <CompareFields compare={spec.compare} onChange={setComparison} />
        )}
        {kind !== 'scanpath' && kind !== 'sequence' && <StyleFields />}
        {picture && <SavePicture page={page} spec={spec} style={style} />}
      </div>
    </>
  );
}
