import { useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { messageOf } from '../../../../shared/common/errors.ts';
import { kindNamed } from '../../../../shared/export/figures/kinds.ts';
import { pictureInput } from '../../../../shared/export/figures/picture-input.ts';
import type { PictureSpec } from '../../../../shared/plots/on-page/spec.ts';
import { studyOf } from '../../../../shared/project/lookup.ts';
import type { Page } from '../../../../shared/project/model.ts';
import { poolingNotes } from '../../../../shared/results/notes.ts';
import type { SegmentResult } from '../../../../shared/results/segment-result.ts';
import { useProject } from '../../../state/project.ts';

export function usePicture(
  page: Page,
  segmentResults: SegmentResult[] | undefined,
  spec: PictureSpec,
) {
  const project = useProject();
  const { data: build } = useQuery({
    queryKey: ['picture-kind', spec.kind],
    queryFn: () => kindNamed(spec.kind).load(),
  });
  return useMemo(() => {
    try {
      if (!build || !segmentResults?.length) return { warnings: [] };
      const input = pictureInput({
        project,
        page,
        segmentResults,
        spec,
        style: studyOf(project).heatmap,
      });
      if (input.segmentResults.length === 0)
        return { warnings: ['None of the chosen recordings has a segment on this page.'] };
      return { input, picture: build(input), warnings: poolingNotes(input.segmentResults) };
    } catch (error) {
      return { warnings: [messageOf(error)] };
    }
  }, [project, page, segmentResults, spec, build]);
}
