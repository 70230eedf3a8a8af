import { viewportOf } from '../../shared/screen-map/calibration/calibration.ts';
import { timelinePoint } from './e2e.js';
import { readCsv } from './files.js';
import {
  CALIBRATION,
  drawCalibrationScreenshot,
  SCREEN,
  TIME_SHIFT_MS,
  trueGaze,
  trueScrollY,
  VIEWPORT_TOP,
} from './study.js';

/** Takes the simulated study from the start screen to an export, as the project "Pilot". */
export async function doMainJob(ui, at) {
  await drawCalibrationScreenshot(SCREEN, viewportOf(CALIBRATION)).png().toFile(at('screen.png'));
  await ui.page.getByRole('button', { name: /^New project/ }).click();
  await ui.field('Name').fill('Pilot');
  await ui.field('Location').fill(ui.pathInApp(at()));
  await ui.press('Create');

  await ui.press('Setup');
  await ui.press('Choose the screenshot…');
  await ui.pick(at('screen.png'));
  await ui.fill('Pixels per wheel notch', 100);
  await ui.press('Save the setup');

  await ui.press('Pages');
  await ui.press('Add a screenshot…');
  await ui.pick(at('page.png'));
  await ui.see('Added the page');

  await ui.press('Recordings');
  await ui.press('Add a folder…');
  await ui.pick(at('recordings'));
  await ui.see('100 Hz');
  await ui.press('Add 1 recording');

  await ui.see('1 recording passed every check');
  await ui.press('P1');
  await ui.page.getByRole('tab', { name: 'Sync' }).click();
  await ui.fill('Clock shift (ms)', TIME_SHIFT_MS);
  for (const [name, timeMs] of [
    ['Start', 1620],
    ['Stop', 8420],
  ]) {
    const { x, y } = await ui.page
      .getByRole('slider', { name: `${name} of segment 1` })
      .boundingBox();
    await ui.drag([x + 4, y + 8], await timelinePoint(ui, timeMs));
  }
  await ui.press('Heatmap');
  await ui.page.locator('canvas.heat').waitFor();
  await ui.page.locator('canvas[data-filmstrip=true]').waitFor();
  await ui.keys('r');

  await ui.press('Go to the export');
  await ui.press('Export the project');
  await ui.see(/files in/);
}

/** The corrected gaze in that export, and what it must be. */
export async function exportedGaze(at) {
  const rows = (await readCsv(at('Pilot/export/segments/P1/P1_01_page_corrected.csv'))).filter(
    ({ Data, 'Gaze.X': x }) => !Data && x,
  );
  const wanted = Array.from({ length: 681 }, (_, index) => 1600 + index * 10).map((ms) => ({
    'Timestamp.Shifted': ms,
    'Corrected.Gaze.X': trueGaze(ms).x,
    'Corrected.Gaze.Y': trueGaze(ms).y - VIEWPORT_TOP + trueScrollY(ms),
  }));
  return { rows, wanted };
}
