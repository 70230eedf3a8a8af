import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, test } from 'vitest';
import { ROOT, TABLES_ONLY, unscroll } from '../support/cli.js';
import { scratch } from '../support/files.js';
import { reference } from '../support/reference.js';

const RESULTS = path.join(ROOT, 'test-results');
const WAYS = {
  drawn: (study) => ['--page', study('page.png'), '--aois', `page=${study('aois.csv')}`],
  pictures: (study) => ['--items', study('items')],
};

describe.each(['feed', 'shop', 'article'])('%s', (name) => {
  const study = (...parts) => reference('items', name, ...parts);

  // A search leaves a core idle while it stitches, so the two ways run side by side.
  test.concurrent.for(Object.keys(WAYS))(
    'is one page with gaze on the right items: %s',
    async (way, { expect }) => {
      const at = scratch();
      await unscroll(['add', at('project'), study('in'), ...WAYS[way](study), '--find-visits']);
      await unscroll(['export', at('project'), '-o', at('out'), ...TABLES_ONLY]);
      const args = [reference('tools/score-items.mjs'), study(), at('out'), way];
      const score = JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
      // docs/figures.md takes its figures from these files.
      fs.mkdirSync(RESULTS, { recursive: true });
      fs.writeFileSync(path.join(RESULTS, `items-${name}-${way}.json`), JSON.stringify(score));
      expect(score.pages).toBe(1);
      expect(score.right).toBeGreaterThanOrEqual(95);
      expect(score.wrong).toBeLessThanOrEqual(1);
      expect(score.positions).toBeGreaterThanOrEqual(95);
    },
  );
});
