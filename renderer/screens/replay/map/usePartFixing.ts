import { useState } from 'react';
import type { Point, PixelRect } from '../../../../shared/common/math/geometry.ts';
import { clamp } from '../../../../shared/common/math/statistics.ts';
import { middleMs } from '../../../../shared/common/math/time-ranges.ts';
import { shownAt } from '../../../../shared/correction/versions.ts';
import { seenSize } from '../../../../shared/project/lookup.ts';
import type { PartFix } from '../../../../shared/screen-map/part-fix.ts';
import { centreOnPage, type Part } from '../../../../shared/screen-map/part.ts';
import { proposePartFix, type FixTarget } from '../../../../shared/screen-map/propose-fix.ts';
import type { Playhead } from '../../../components/video/playhead.ts';
import { currentProject } from '../../../state/project.ts';
import { tell } from '../../../state/toasts.ts';
import { changeSegment, removeFix } from '../model/segment-edits.ts';
import type { ReplaySegment } from '../model/useReplay.ts';
import { mapTimeOf } from './useStep.ts';

interface Draft {
  segmentId: string;
  /** Missing while the user is choosing a part. */
  fix?: PartFix;
  /** The centre of the page view. It does not change while the part is dragged. */
  focus?: Point;
  /** What the time range is proposed from, until the user sets it. */
  proposal?: { target: FixTarget; atMs: number };
  /** The stored fix that is being changed, as JSON: a reload makes new objects of the rows. */
  replaces?: string;
}

function clampRect([left, top, right, bottom]: PixelRect, rect: PixelRect): PixelRect {
  const [cutX, cutY] = [(x: number) => clamp(x, left, right), (y: number) => clamp(y, top, bottom)];
  return [cutX(rect[0]), cutY(rect[1]), cutX(rect[2]), cutY(rect[3])];
}

/** The fix of one part, from choosing the part until it is stored. */
export function usePartFixing(
  selected: ReplaySegment | undefined,
  playhead: Playhead,
  onOpen: () => void,
) {
  const [held, setDraft] = useState<Draft>();
  if (!selected?.plan) return undefined;
  const { segment, plan } = selected;
  const draft = held?.segmentId === segment.id ? held : undefined;
  const fix = draft?.fix;

  function open(fields: Omit<Draft, 'segmentId'>) {
    playhead.pause();
    if (!playhead.isWithin(plan)) playhead.seek(plan.startMs);
    onOpen();
    setDraft({ segmentId: segment.id, focus: fields.fix && centreOnPage(fields.fix), ...fields });
  }

  function propose(target: FixTarget, layer: PartFix['layer']) {
    const atMs = mapTimeOf(playhead, plan);
    open({ fix: proposePartFix(plan, atMs, target, layer), proposal: { target, atMs } });
  }

  const edit = (own: PartFix) => open({ fix: own, replaces: JSON.stringify(own) });

  function pick(part: Part) {
    const own = segment.partFixes.find(({ rect }) => rect === part.rect);
    if (own) edit(own);
    else propose(part, part.layer === 'unknown' ? 'page' : part.layer);
  }

  function change(fields: Partial<PartFix>) {
    if (!draft || !fix) return;
    const proposal = 'startMs' in fields || 'stopMs' in fields ? undefined : draft.proposal;
    const next = { ...fix, ...fields, rect: clampRect(plan.viewport, fields.rect ?? fix.rect) };
    const { startMs, stopMs } =
      proposal && fields.layer
        ? proposePartFix(plan, proposal.atMs, proposal.target, fields.layer)
        : next;
    setDraft({ ...draft, proposal, fix: { ...next, startMs, stopMs } });
  }

  const stored = segment.partFixes.find((each) => JSON.stringify(each) === draft?.replaces);

  function remove() {
    if (!stored) return tell('This part has no saved fix, so nothing was deleted.');
    removeFix(segment, stored);
    setDraft(undefined);
  }

  function apply() {
    if (!fix) return;
    const all = segment.partFixes;
    const partFixes = stored ? all.with(all.indexOf(stored), fix) : [...all, fix];
    if (changeSegment('fix a part', segment, { partFixes })) setDraft(undefined);
  }

  // A fix refers to the image that is shown in its time range, which may be a version's.
  const shown = plan.versions && shownAt(plan.versions, middleMs(fix ?? plan));

  return {
    plan,
    pageSize: seenSize(currentProject(), segment.pageId!, shown?.versionId),
    isOpen: draft !== undefined,
    fix,
    focus: draft?.focus,
    begin: () => open({}),
    draw: (rect: PixelRect) => propose({ rect: clampRect(plan.viewport, rect) }, 'page'),
    pick,
    edit,
    change,
    /** For a typed position, which may be out of view. */
    jump: (shift: Partial<Pick<PartFix, 'shiftX' | 'shiftY'>>) => {
      const next = fix && { ...fix, ...shift };
      if (next) setDraft({ ...draft, fix: next, focus: centreOnPage(next) });
    },
    apply,
    remove,
    cancel: () => setDraft(undefined),
  };
}

export type PartFixing = NonNullable<ReturnType<typeof usePartFixing>>;
