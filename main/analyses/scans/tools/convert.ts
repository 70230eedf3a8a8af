import { volumeCount } from '../../../../shared/analyses/scans/images/header.ts';
import { reorienting } from '../../../../shared/analyses/scans/images/resample.ts';
import { fileError } from '../../../../shared/common/errors.ts';
import { sum } from '../../../../shared/common/math/statistics.ts';
import { requireSameGrid, type Image } from '../files/open-image.ts';
import { writeImage } from '../files/write-image.ts';
import { checkOutputs, openAndWarn, type Warn } from './inputs.ts';

async function* joined(images: readonly Image[]): AsyncGenerator<Float64Array> {
  for (const image of images) yield* image.volumes();
}

/** Yields volumes in the requested order. A volume is kept in memory only until its last use. */
async function* picked(volumes: AsyncIterable<Float64Array>, picks: readonly number[]) {
  const held = new Map<number, Float64Array>();
  let [volume, turn] = [0, 0];
  for await (const values of volumes) {
    if (picks.includes(volume, turn)) held.set(volume, values.slice());
    volume++;
    while (held.has(picks[turn]!)) {
      const pick = picks[turn++]!;
      yield held.get(pick)!;
      if (!picks.includes(pick, turn)) held.delete(pick);
    }
  }
}

export async function convert(
  files: string[],
  flags: { pick?: number[]; orient?: string; output: string },
  warn: Warn,
): Promise<void> {
  const { pick, orient, output } = flags;
  checkOutputs([output], files);
  const images: Image[] = [];
  for (const file of files) images.push(await openAndWarn(file, warn));
  const first = images[0]!;
  for (const image of images) requireSameGrid(image, first);
  if (images.some(({ trS }) => trS > 0 && trS !== first.trS))
    warn([`The images differ in their TR. The result has that of ${first.file}.`]);
  const total = sum(images.map(volumeCount));
  const beyond = pick?.find((volume) => volume >= total);
  if (beyond !== undefined)
    throw fileError(files.at(-1)!, `there is no volume ${beyond}.`, `Pick from 0 to ${total - 1}.`);

  const count = pick?.length ?? total;
  const moreAxes = images.length === 1 && !pick ? first.moreAxes : count > 1 ? [count] : [];
  const turning = orient === undefined ? undefined : reorienting(first.space, orient);
  async function* volumes() {
    for await (const values of pick ? picked(joined(images), pick) : joined(images))
      yield turning?.apply(values) ?? values;
  }
  await writeImage(output, { ...first, space: turning?.space ?? first.space, moreAxes }, volumes());
}
