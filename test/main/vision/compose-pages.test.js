import fs from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { composePages } from '../../../main/vision/compose-pages.ts';
import { FrameStore } from '../../../main/vision/frame-store.ts';
import { checkStitchedSize } from '../../../shared/vision/stitching/height-limit.ts';
import { scratch } from '../../support/files.js';

afterEach(() => vi.unstubAllEnvs());

test('frames that wait to be stitched have no name in the temp folder', () => {
  const at = scratch();
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, at());
  const frames = new FrameStore(3);
  frames.add('first', Uint8Array.of(1, 2, 3));
  frames.add('second', Uint8Array.of(4, 5, 6));
  expect([...frames.read('second'), ...frames.read('first')]).toEqual([4, 5, 6, 1, 2, 3]);
  // Older versions of Windows list a removed file until it is closed.
  if (process.platform === 'win32') frames[Symbol.dispose]();
  expect(fs.readdirSync(at())).toEqual([]);
});

test('a page over 500 million pixels is refused before any frame is read', async () => {
  expect(() => checkStitchedSize('P1.mp4', { width: 2000, height: 250_000 })).not.toThrow();
  const stops = [0, 249_001].map((scrollY, frame) => ({ video: 0, frame, scrollY, restMs: 500 }));
  await expect(
    composePages([{ file: 'P1.mp4' }], [0, 0, 1999, 999], [{ stops }], vi.fn(), vi.fn()),
  ).rejects.toThrow(/P1\.mp4: .* 250001 px high\. .* can be 250000 px high .* Stitch it in parts/);
});
