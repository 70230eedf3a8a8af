import { expect, test } from 'vitest';
import { splitPageDoubts } from '../../../shared/project/review/stitching-doubts.ts';

const project = {
  pages: [
    { id: 'a', name: 'Page 1', stitching: { gaps: [] } },
    { id: 'b', name: 'Page 2', stitching: { gaps: [] } },
    { id: 'c', name: 'Screenshot' },
  ],
};

/** A visit of two seconds, with one scroll position in each. */
function visit(pageId, startMs, firstY, lastY) {
  const map = [
    { timeMs: -Infinity, scrollY: firstY },
    { timeMs: startMs + 1000, scrollY: lastY },
  ];
  return { segment: { pageId, startMs, stopMs: startMs + 2000 }, plan: { map } };
}

const doubtsOf = (next) => splitPageDoubts(project, [visit('a', 1000, 0, 720), next]);

test('a scroll that continues in another stitched page is a doubt', () => {
  expect(doubtsOf(visit('b', 3000, 760, 1500))).toMatchObject([
    { reason: expect.stringContaining('from "Page 1" to "Page 2"'), fix: { kind: 'pages' } },
  ]);
});

test.each([
  ['a link to the top', visit('b', 3000, 0, 760)],
  ['going back to another scroll position', visit('b', 3000, 2400, 2400)],
  ['a page that took a while to come', visit('b', 3600, 760, 760)],
  ['a page with a screenshot', visit('c', 3000, 760, 760)],
])('%s is not a doubt', (_, next) => {
  expect(doubtsOf(next)).toEqual([]);
});
