import { expect, test } from 'vitest';
import { FrameQueue } from '../../../main/media/video/frame-queue.ts';

function listen() {
  const heard = [];
  const queue = new FrameQueue(2, (pixels, index, isRepeat) =>
    heard.push([index, [...pixels], isRepeat]),
  );
  return { queue, heard };
}

const FRAMES = [
  [0, [1, 2], false],
  [1, [1, 2], true],
  [2, [1, 2], true],
  [3, [3, 4], false],
  [4, [5, 6], false],
  [5, [5, 6], true],
];

test.each([
  ['the log comes first', [0, 3, 4, [1], [2, 3, 4, 5], [6]]],
  ['the pictures come first', [[1, 2, 3, 4, 5, 6], 0, 3, 4]],
  ['they take turns', [[1, 2, 3], 0, 3, [4, 5, 6], 4]],
])('frames that were left out are repeated when %s', (_, arrivals) => {
  const { queue, heard } = listen();
  for (const arrival of arrivals) {
    if (Array.isArray(arrival)) queue.addBytes(Uint8Array.from(arrival));
    else queue.addIndex(arrival);
    queue.flush();
  }
  expect(queue.isEven).toBe(true);
  queue.repeatUpTo(6);
  expect(heard).toEqual(FRAMES);
});

test('a picture without an index is noticed', () => {
  const { queue, heard } = listen();
  queue.addBytes(Uint8Array.of(1, 2));
  queue.flush();
  expect([queue.isEven, heard]).toEqual([false, []]);
});
