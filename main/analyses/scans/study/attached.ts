import type { Attachment } from '../../../../shared/project/attachments.ts';
import { openSource } from '../../../project/sources.ts';
import { openImage, type Image } from '../files/open-image.ts';

/** Opens the image after checking that its files have not changed since they were added. */
export async function openAttached(folder: string, { files }: Attachment): Promise<Image> {
  const header = await openSource(folder, files.image!);
  return openImage(header, {
    header,
    data: files.data ? await openSource(folder, files.data) : header,
  });
}

/** fMRIPrep's masks of the brain, if every run has one. */
export async function openBrainMasks(
  folder: string,
  runs: readonly Attachment[],
): Promise<Image[]> {
  const sources = runs.map(({ files }) => files.brain_mask);
  if (sources.includes(undefined)) return [];
  return Promise.all(sources.map(async (source) => openImage(await openSource(folder, source!))));
}

export function imageHashes(attachment: Attachment | undefined): unknown {
  return attachment && [attachment.files.image!.sha256, attachment.files.data?.sha256];
}
