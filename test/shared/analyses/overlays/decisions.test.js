import { expect, test } from 'vitest';
import {
  mergeOverlay,
  renameOverlay,
  separateOverlay,
  setDismissed,
  withDecisions,
} from '../../../../shared/analyses/overlays/decisions.ts';
import { summariseOverlay } from '../../../../shared/analyses/overlays/measures.ts';
import {
  isBlank,
  searchImageOf,
  templateOf,
  toStored,
} from '../../../../shared/analyses/overlays/template.ts';
import { applyChanges } from '../../../../shared/project/edits/changes.ts';
import { paperStudy } from '../../../support/paper.js';

/** White, with these rows in black. */
function likenessOf(fromRow, toRow) {
  const [width, height] = [240, 64];
  const pixels = new Uint8Array(width * height * 3)
    .fill(255)
    .fill(0, fromRow * width * 3, toRow * width * 3);
  return toStored(templateOf(searchImageOf({ width, height, pixels })));
}

test('a strip that has something only at its rim is blank', () => {
  expect([likenessOf(0, 7), likenessOf(30, 32)].map(isBlank)).toEqual([true, false]);
});

test('decisions apply at once, renumber nothing, and can be taken back', () => {
  const people = [1000, 2000, 3000].map((ms) => ({ fixations: [[0, ms, 10, 10]] }));
  const study = paperStudy(people);
  const found = [0, 0, 1, 2].map((person, index) => ({
    rowId: null,
    likeness: likenessOf(20, 24 + 4 * index),
    isBlank: index === 0,
    segmentResults: [study.segmentResults[person]],
  }));
  let { project } = study;
  const decide = (changesOf) => {
    project = applyChanges(project, changesOf(withDecisions(project, found)));
    return withDecisions(project, found).map(({ name, isDismissed, segmentResults }) => [
      name,
      isDismissed ? 'dismissed' : summariseOverlay(segmentResults).mean_total_fixation_ms,
    ]);
  };
  expect(decide((all) => setDismissed(project, all[0], true))).toEqual([
    ['Overlay 1', 'dismissed'],
    ['Overlay 2', 2000],
    ['Overlay 3', 3000],
  ]);
  expect(decide((all) => mergeOverlay(project, all[1], all[2]))[1]).toEqual(['Overlay 3', 2500]);
  decide((all) => renameOverlay(project, all, all[1], 'Offer'));
  decide((all) => setDismissed(project, all[0], false));
  expect(decide((all) => mergeOverlay(project, all[1], all[0]))).toEqual([['Overlay 1', 2000]]);
  expect(decide((all) => renameOverlay(project, all, all[0], ''))).toEqual([['Overlay 1', 2000]]);
  expect(decide((all) => separateOverlay(project, all[0]))).toEqual([
    ['Overlay 1', 1000],
    ['Overlay 2', 2000],
    ['Offer', 3000],
  ]);
});
