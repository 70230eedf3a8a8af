import { expect, test } from 'vitest';
import { flaggedPercents, MIN_FLAGGED_PERCENT } from '../support/planted-faults.js';
import { reference } from '../support/reference.js';

test('faults that are planted in the map are flagged', async () => {
  const folders = ['banner', 'feed', 'sticky-sidebar'].map((name) =>
    reference('recordings-live', name),
  );
  for (const { fault, moved, percent } of await flaggedPercents(folders)) {
    expect.soft(moved, fault).toBeGreaterThan(200);
    expect.soft(percent, fault).toBeGreaterThanOrEqual(MIN_FLAGGED_PERCENT);
  }
});
