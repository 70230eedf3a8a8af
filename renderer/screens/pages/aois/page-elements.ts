import { useQuery } from '@tanstack/react-query';
import type { PageElement } from '../../../../shared/aois/snapping/elements.ts';
import { elementAround, elementAt, stripAt } from '../../../../shared/aois/snapping/snap.ts';
import type { Point } from '../../../../shared/common/math/geometry.ts';
import type { Page } from '../../../../shared/project/model.ts';
import { api, queryClient } from '../../../state/api.ts';
import { afterSaving } from '../../../state/project.ts';

function elementsQuery(page: Page, pageY: number) {
  const stretch = stripAt(pageY);
  return {
    queryKey: ['elements', page.image.sha256, page.imageScale, stretch],
    staleTime: Infinity,
    queryFn: () => afterSaving(() => api.aois.elements.query({ pageId: page.id, stretch })),
  };
}

/** The page elements near a row, or undefined while they are being detected. */
export function useElements(page: Page, pageY: number): PageElement[] | undefined {
  return useQuery(elementsQuery(page, pageY)).data;
}

export function knownElements(page: Page, pageY: number): PageElement[] | undefined {
  return queryClient.getQueryData(elementsQuery(page, pageY).queryKey);
}

export function fetchElements(page: Page, pageY: number): Promise<PageElement[]> {
  return queryClient.fetchQuery(elementsQuery(page, pageY));
}

export interface Aim extends Point {
  /** True while Shift is held, which selects the enclosing element. */
  isLarger: boolean;
}

export function elementAimedAt(elements: PageElement[], aim: Aim): PageElement | undefined {
  const element = elementAt(elements, aim);
  return element && aim.isLarger ? (elementAround(elements, element) ?? element) : element;
}
