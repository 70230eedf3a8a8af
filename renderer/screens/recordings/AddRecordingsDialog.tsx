import { useState } from 'react';
import { messageOf } from '../../../shared/common/errors.ts';
import { baseName, plural } from '../../../shared/common/text/names.ts';
import type { OtherFile } from '../../../shared/gaze/import/other-files.ts';
import { WINDOW_UNITS } from '../../../shared/gaze/import/parsing/format.ts';
import type { ReadOptions } from '../../../shared/gaze/import/read-gaze-file.ts';
import type { RecordingDraft } from '../../../shared/project/edits/add-recordings.ts';
import { screenOf } from '../../../shared/screen-map/calibration/calibration.ts';
import { addFiles } from '../../state/actions.ts';
import { api, errorName, isServerGone } from '../../state/api.ts';
import { goTo, useNavigation } from '../../state/navigation.ts';
import { useProject } from '../../state/project.ts';
import { reportError } from '../../state/toasts.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { NumberField, optionsOf, Select } from '../../ui/fields.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { IncomingTable } from './IncomingTable.tsx';
import { MappingDialog } from './MappingDialog.tsx';
import { OtherFiles } from './OtherFiles.tsx';
import { isBeingRead, isChosen, useIncoming, videoOf, type Incoming } from './useIncoming.ts';

const WINDOW_UNIT_TITLES = {
  height: 'Screen heights (height)',
  norm: 'Half screens (norm)',
  pix: 'Pixels (pix)',
};
const close = () => useNavigation.setState({ incoming: null });

async function addToProject(items: Incoming[], others: OtherFile[], setupId: string | null) {
  const drafts: RecordingDraft[] = [];
  for (const item of items) {
    const file = videoOf(item);
    try {
      const video = file ? await api.files.describe.mutate({ file, isVideo: true }) : null;
      drafts.push(...item.drafts!.map((draft) => ({ ...draft, video })));
    } catch (error) {
      if (isServerGone(error) || errorName(error) === 'Cancelled') throw error;
      // The video was readable when its row was checked. The other rows are still added.
      reportError(new Error(`${baseName(item.gaze)} was not added. ${messageOf(error)}`));
    }
  }
  if (!(await addFiles('add files', { drafts, others, setupId }))) return;
  close();
  if (drafts.length > 0) goTo('recordings');
}

export function AddRecordingsDialog({ paths }: { paths: string[] }) {
  const { setups } = useProject();
  const [chosenSetupId, setSetupId] = useState<string>();
  const onlySetupId = setups.length === 1 ? setups[0]!.id : '';
  const { items, videos, others, warnings, error, change, read, chooseVideo } = useIncoming(
    paths,
    (chosenSetupId ?? onlySetupId) || null,
  );
  const [leftOut, setLeftOut] = useState<readonly OtherFile[]>([]);
  const chosenOthers = others.filter((other) => !leftOut.includes(other));
  const hasCalibration = chosenOthers.some(({ kind }) => kind === 'calibration');
  const setupId = chosenSetupId ?? (hasCalibration ? '' : onlySetupId);
  const [mapped, setMapped] = useState<Incoming>();
  const [gorillaScreen, setGorillaScreen] = useState<number>();
  const fromGorilla =
    items?.filter(
      ({ gaze, drafts, readOptions }) =>
        'gorillaScreen' in readOptions ||
        /eyetracking_collection/i.test(gaze) ||
        drafts?.[0]?.summary.format === 'Gorilla',
    ) ?? [];
  const [windowUnit, setWindowUnit] = useState<ReadOptions['windowUnit']>();
  const fromPsychoPy =
    items?.filter(
      ({ drafts, readOptions }) =>
        'windowUnit' in readOptions || /^psychopy/i.test(drafts?.[0]?.summary.format ?? ''),
    ) ?? [];
  const setup = setups.find(({ id }) => id === setupId);
  const chosen = items?.filter(isChosen) ?? [];
  const isReading = !items || items.some(isBeingRead);

  /**
   * A study's files are alike, so a mapping is tried on every file that still needs one. Those
   * files also get later changes to it.
   */
  function applyMapping({ mapping, encoding, decimalMark }: ReadOptions) {
    const source = mapped!.gaze;
    const targets = items!.filter(
      ({ gaze, failure, mappedOn }) =>
        gaze === source || mappedOn === source || failure?.needsMapping,
    );
    setMapped(undefined);
    for (const target of targets) {
      change(target.gaze, { mappedOn: source });
      void read(target, { mapping, encoding, decimalMark });
    }
  }

  function chooseScreen(screen?: number) {
    setGorillaScreen(screen);
    for (const item of fromGorilla) void read(item, { gorillaScreen: screen });
  }

  function chooseWindowUnit(unit: ReadOptions['windowUnit']) {
    setWindowUnit(unit);
    for (const item of fromPsychoPy) void read(item, { windowUnit: unit });
  }

  const footer = (
    <>
      {setups.length > 0 && (
        <div className="row push-left">
          Setup{' '}
          <Select
            label="Setup"
            isBare
            value={setupId}
            options={optionsOf(
              setups,
              hasCalibration ? 'The calibration in these files' : 'Choose later',
            )}
            onChange={setSetupId}
          />
        </div>
      )}
      <Button onClick={close}>Cancel</Button>
      <Button
        variant="primary"
        disabled={isReading || chosen.length + chosenOthers.length === 0}
        onClick={() => addToProject(chosen, chosenOthers, setupId || null)}
      >
        Add{' '}
        {chosen.length > 0 || others.length === 0
          ? plural(chosen.flatMap(({ drafts }) => drafts).length, 'recording')
          : plural(chosenOthers.length, 'file')}
      </Button>
    </>
  );
  return (
    <Dialog title="Add to the project" size="large" onClose={close} footer={footer}>
      {error && <Notice kind="error">{error}</Notice>}
      {warnings.length > 0 && <Notice kind="warning">{warnings.join(' ')}</Notice>}
      {!items && !error && <Notice kind="busy">Checking the files…</Notice>}
      {items?.length === 0 && (others.length === 0 || videos.length > 0) && (
        <Notice kind="warning">
          None of these files is a gaze file. Choose each gaze file together with its video. A video
          alone can be added under Details in the replay.
        </Notice>
      )}
      {fromGorilla.length > 0 && (
        <div className="row">
          <NumberField
            label="Gorilla screen with the gaze"
            placeholder="All"
            min={0}
            value={gorillaScreen}
            isWhole
            onCommit={chooseScreen}
            onClear={chooseScreen}
          />
        </div>
      )}
      {fromPsychoPy.length > 0 && (
        <div className="row">
          <Select
            label="Unit of the PsychoPy window"
            value={windowUnit ?? ''}
            options={[
              ['', 'Not known'],
              ...WINDOW_UNITS.map((unit) => [unit, WINDOW_UNIT_TITLES[unit]] as const),
            ]}
            onChange={(unit) => chooseWindowUnit(unit || undefined)}
          />
        </div>
      )}
      {items && items.length > 0 && (
        <IncomingTable
          items={items}
          videos={videos}
          onLeaveOut={(gaze, isLeftOut) => change(gaze, { isLeftOut })}
          onChooseVideo={chooseVideo}
          onMap={setMapped}
        />
      )}
      <OtherFiles others={others} leftOut={leftOut} onLeaveOut={setLeftOut} />
      {mapped && (
        <MappingDialog
          file={mapped.gaze}
          current={mapped.readOptions}
          needsMapping={mapped.failure?.needsMapping ?? false}
          screen={setup && screenOf(setup.calibration)}
          onApply={applyMapping}
          onClose={() => setMapped(undefined)}
        />
      )}
    </Dialog>
  );
}
