import { ExternalLink, ImagePlus, Save } from 'lucide-react';
import { EXTENSIONS } from '../../../shared/gaze/import/pair-files.ts';
import { api } from '../../state/api.ts';
import { native, pickPath } from '../../state/pick.ts';
import { tell } from '../../state/toasts.ts';
import { Button } from '../../ui/Button.tsx';

async function savePage() {
  const output = await pickPath({
    kind: 'save',
    title: 'Save the calibration page',
    extensions: ['html'],
    suggestedName: 'calibration.html',
  });
  if (!output) return;
  await api.files.saveCalibrationPage.mutate(output);
  tell(`Saved ${output}`);
}

export function CalibrationGuide({
  onFile,
  onType,
}: {
  onFile(file: string): Promise<void>;
  onType(): void;
}) {
  async function choose() {
    const file = await pickPath({
      kind: 'file',
      title: 'Choose the screenshot or a calibration',
      extensions: [...EXTENSIONS.image, 'json'],
    });
    if (file) await onFile(file);
  }

  return (
    <div className="guide">
      <h2>Where was the browser on the screen?</h2>
      <ol>
        <li>
          <p>
            Open the calibration page on the study's computer, in the browser and window size of the
            study.
          </p>
          <div className="row">
            <Button icon={Save} onClick={savePage}>
              Save the page…
            </Button>
            {!native && (
              <a className="button plain" href="/calibration" target="_blank">
                <ExternalLink /> Open it here
              </a>
            )}
          </div>
        </li>
        <li>
          <p>
            Turn the mouse wheel as the page asks, and note the pixels per notch. Then take a
            screenshot of the whole screen.
          </p>
        </li>
        <li>
          <p>Paste the screenshot, or drop it here. A calibration saved as JSON works too.</p>
          <div className="row">
            <Button variant="primary" icon={ImagePlus} onClick={choose}>
              Choose the screenshot…
            </Button>
            <Button onClick={onType}>Type the numbers</Button>
          </div>
        </li>
      </ol>
      <p className="hint">
        With screen recordings you can skip this: Find visits reads the viewport from the video.
      </p>
    </div>
  );
}
