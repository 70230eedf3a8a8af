import { useQuery } from '@tanstack/react-query';
import { Plus, Trash2 } from 'lucide-react';
import { useState } from 'react';
import type { SetupFile } from '../../../main/tasks/setup.ts';
import type { PixelRect } from '../../../shared/common/math/geometry.ts';
import { baseName, listNames, plural, uniqueName } from '../../../shared/common/text/names.ts';
import { hasExtension } from '../../../shared/gaze/import/pair-files.ts';
import { update } from '../../../shared/project/edits/changes.ts';
import { removeSetup } from '../../../shared/project/edits/removing.ts';
import { assignSetup, offerSetup } from '../../../shared/project/edits/setups.ts';
import { newRow, type Recording, type Setup, type Source } from '../../../shared/project/model.ts';
import {
  isViewportTooSmall,
  makeCalibration,
  MIN_VIEWPORT_PX,
  screenOf,
  wholeScreen,
  type Calibration,
} from '../../../shared/screen-map/calibration/calibration.ts';
import { useScreenDrop } from '../../components/files/useDrop.ts';
import { api, cachedUrl, isServerGone } from '../../state/api.ts';
import { goTo, useSubject } from '../../state/navigation.ts';
import { afterSaving, discard, edit, useProject } from '../../state/project.ts';
import { tell } from '../../state/toasts.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { optionsOf, Select } from '../../ui/fields.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { CalibrationGuide } from './CalibrationGuide.tsx';
import { SetupFields } from './SetupFields.tsx';
import { ViewportEditor } from './ViewportEditor.tsx';

const DEFAULT_CALIBRATION = wholeScreen({ width: 1920, height: 1080 });

function Usage({ setup }: { setup: Setup }) {
  const project = useProject();
  const others = project.recordings.filter(({ setupId }) => setupId !== setup.id);
  const users = project.recordings.filter(({ setupId }) => setupId === setup.id);

  function assignToAll() {
    const replaced = others.filter(({ setupId }) => setupId !== null);
    const notice = [`All recordings now use the setup "${setup.name}".`];
    if (replaced.length > 0) notice.push(`These had another setup: ${listNames(replaced)}.`);
    discard('use the setup for all', assignSetup(setup, others), ...notice);
  }

  function remove() {
    const notice = [`Removed the setup "${setup.name}".`];
    if (users.length > 0) notice.push(`These recordings now have no setup: ${listNames(users)}.`);
    discard('remove a setup', removeSetup(project, setup), ...notice);
  }

  return (
    <>
      <span className="hint">
        Used by {users.length} of {plural(project.recordings.length, 'recording')}
      </span>
      {others.length > 0 && <Button onClick={assignToAll}>Use for all</Button>}
      <IconButton icon={Trash2} label="Remove the setup" onClick={remove} />
    </>
  );
}

/** A frame from a video with this setup, shown if the setup has no screenshot. */
function useStillUrl(recording: Recording | undefined): string | undefined {
  return useQuery({
    queryKey: ['still', recording?.video, recording?.setupId],
    enabled: recording !== undefined,
    queryFn: async () =>
      cachedUrl(
        await afterSaving(() => api.work.screenStill.query({ recordingId: recording!.id })),
      ),
  }).data;
}

function useScreenshot(source: Source | null | undefined) {
  return useQuery({
    queryKey: ['screenshot', source],
    enabled: Boolean(source),
    queryFn: async () => cachedUrl(await api.files.screenshot.query(source!)),
  });
}

export function SetupScreen() {
  const project = useProject();
  const { setups } = project;
  const stored = useSubject('setup', setups);
  const [isGuided, setIsGuided] = useState(false);
  // A new setup is stored only after the user has checked it.
  const [draft, setDraft] = useState<{ setup: Setup; problem?: string; isTyped: boolean }>();
  const setup = draft?.setup ?? (isGuided ? undefined : stored);

  function nameFor({ screen_width, screen_height }: Calibration): string {
    return uniqueName(
      `${screen_width} × ${screen_height}`,
      setups.map(({ name }) => name),
    );
  }

  function begin({ problem, ...fields }: SetupFile) {
    const { calibration } = fields;
    const name = nameFor(calibration);
    const fresh = newRow('setups', { name, ...fields });
    setDraft({ setup: fresh, problem, isTyped: calibration === DEFAULT_CALIBRATION });
  }

  function leave() {
    setDraft(undefined);
    setIsGuided(false);
  }

  function keep(fresh: Setup) {
    if (!edit('add a setup', offerSetup(project, fresh))) return;
    goTo('setup', fresh.id);
    leave();
  }

  function change(fields: Partial<Setup>): boolean {
    if (!draft) return edit('change the setup', update('setups', setup!, fields));
    const next = { ...draft.setup, ...fields };
    // The name gives the screen's size, until the user chooses another.
    const isOwnName = next.name !== nameFor(draft.setup.calibration);
    setDraft({ ...draft, setup: isOwnName ? next : { ...next, name: nameFor(next.calibration) } });
    return true;
  }

  function moveViewport(viewport: PixelRect) {
    const { calibration } = setup!;
    const moved = {
      ...calibration,
      ...makeCalibration(screenOf(calibration), viewport, calibration.scroll_pixels),
    };
    if (!isViewportTooSmall(moved)) change({ calibration: moved });
    else tell(`The viewport must be at least ${MIN_VIEWPORT_PX} px wide and high.`);
  }

  const read = async (file: string) => begin(await api.files.readSetupFile.mutate(file));
  const mayBeSetup = (file: string) => hasExtension(file, 'image') || /\.json$/i.test(file);
  useScreenDrop(([file, ...more]) =>
    more.length === 0 && mayBeSetup(file!) ? read(file!) : undefined,
  );
  const screenshot = useScreenshot(setup?.screenshot);
  const stillUrl = useStillUrl(
    project.recordings.find(({ video, setupId }) => video && setupId === setup?.id),
  );

  return (
    <div className="screen" data-form={draft && true}>
      <div className="tool-bar">
        {setup && !draft ? (
          <>
            <Select
              label="Setup"
              isBare
              value={setup.id}
              options={optionsOf(setups)}
              onChange={(id) => goTo('setup', id)}
            />
            <Usage setup={setup} />
            <span className="grow" />
            <Button icon={Plus} onClick={() => setIsGuided(true)}>
              New setup
            </Button>
          </>
        ) : (
          <>
            <strong>New setup</strong>
            <span className="hint grow">
              {draft &&
                'The outline should enclose exactly the part of the screen that shows the page.'}
            </span>
            {(draft ?? stored) && <Button onClick={leave}>Cancel</Button>}
            {draft && (
              <Button variant="primary" onClick={() => keep(draft.setup)}>
                Save the setup
              </Button>
            )}
          </>
        )}
      </div>
      {draft?.problem && (
        <Notice kind="warning">
          {draft.problem} Drag the corners to the right position, or take another screenshot.
        </Notice>
      )}
      {setup?.screenshot && screenshot.error && !isServerGone(screenshot.error) && (
        <Notice kind="info">
          The screenshot {baseName(setup.screenshot.path)} is missing or has changed, so it is not
          shown. The setup works without it.
        </Notice>
      )}
      {setup && isViewportTooSmall(setup.calibration) && (
        <Notice kind="warning">
          The viewport is less than {MIN_VIEWPORT_PX} px wide or high. Correct its edges.
        </Notice>
      )}
      {setup ? (
        <div key={setup.id} className="stage">
          <ViewportEditor
            calibration={setup.calibration}
            screenshotUrl={screenshot.data ?? stillUrl}
            onChange={moveViewport}
          />
          <div className="panel panel-body">
            <SetupFields setup={setup} edgesFollow={draft?.isTyped ?? false} onChange={change} />
          </div>
        </div>
      ) : (
        <CalibrationGuide
          onFile={read}
          onType={() => begin({ calibration: DEFAULT_CALIBRATION })}
        />
      )}
    </div>
  );
}
