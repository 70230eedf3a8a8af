import { refuseToOverwrite } from '../../files/write-file.ts';
import { calibrateFromScreenshot } from '../../images/read-calibration.ts';
import { writeJsonResult } from '../../terminal/output.ts';

export async function calibrate(
  screenshot: string,
  flags: { scrollPixels: number; output?: string },
): Promise<void> {
  if (flags.output) refuseToOverwrite(flags.output, [screenshot]);
  await writeJsonResult(
    flags.output,
    await calibrateFromScreenshot(screenshot, flags.scrollPixels),
  );
}
