import { Import, ListOrdered, Monitor } from 'lucide-react';
import { useState } from 'react';
import { TRIAL_MESSAGES } from '../../../shared/analyses/trials/declaration.ts';
import { messageOf, UserError } from '../../../shared/common/errors.ts';
import type { Size } from '../../../shared/common/math/geometry.ts';
import { plural } from '../../../shared/common/text/names.ts';
import { EXTENSIONS } from '../../../shared/gaze/import/pair-files.ts';
import { settingsIn } from '../../../shared/project/analysis-settings.ts';
import type { CutRule } from '../../../shared/results/trials/cut.ts';
import { MessageField } from '../../components/plug-in/MessageField.tsx';
import { changeAnalysis, CutFields } from '../../components/plug-in/settings-form.tsx';
import { errorName, finished } from '../../state/api.ts';
import { replaceAfterAsking } from '../../state/discard-question.ts';
import { pickPath } from '../../state/pick.ts';
import { afterSaving, discard, edit, useProject } from '../../state/project.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { NumberField } from '../../ui/fields.tsx';
import { Empty, Notice } from '../../ui/Notice.tsx';
import { trialsApi } from './api.ts';
import { PresetMenu } from './PresetMenu.tsx';
import { TrialTable } from './TrialTable.tsx';

async function makeTrialsBy(rule: CutRule | null) {
  const made = await finished(afterSaving(() => trialsApi.makeTrials.mutate(rule)));
  await replaceAfterAsking('make trials', made);
}

function TrialSource() {
  const rule = settingsIn(useProject(), TRIAL_MESSAGES);
  const setRule = (next: CutRule | null) => changeAnalysis(TRIAL_MESSAGES, next);
  return (
    <>
      <h2>Where the trials come from</h2>
      <MessageField
        captures
        label="Start message"
        placeholder="None yet"
        hint="* is any text, and {name} becomes a variable."
        value={rule?.start ?? ''}
        onCommit={(start) => setRule(start ? { ...rule, start } : null)}
      />
      {rule && <CutFields rule={rule} subject="Trial" onChange={setRule} />}
      <div className="columns">
        <Button disabled={!rule} onClick={() => makeTrialsBy(rule)}>
          From messages
        </Button>
        <Button onClick={() => makeTrialsBy(null)}>From the files</Button>
      </div>
      <p className="hint">
        Both buttons replace the segments. A trial that is made again keeps your changes. Trials can
        also be marked in the replay.
      </p>
    </>
  );
}

function TrialPage() {
  const { segments } = useProject();
  const [size, setSize] = useState<Partial<Size>>({});
  const pageless = segments.filter(({ pageId }) => pageId === null).length;

  async function addBlank() {
    const { width, height } = size;
    if (!width !== !height) throw new UserError('Give both the width and the height, or neither.');
    const request = {
      size: width && height ? { width, height } : undefined,
    };
    edit(
      'add a plain screen',
      await finished(afterSaving(() => trialsApi.blankPage.mutate(request))),
    );
  }

  const side = (label: string, field: keyof Size) => {
    const set = (px?: number) => setSize({ ...size, [field]: px });
    return (
      <NumberField
        label={label}
        placeholder="From the file"
        min={2}
        isWhole
        value={size[field]}
        onCommit={set}
        onClear={set}
      />
    );
  };
  return (
    <>
      <h2>Their page and AOIs</h2>
      {pageless > 0 && (
        <>
          <div className="columns">
            {side('Screen width', 'width')}
            {side('Screen height', 'height')}
          </div>
          <Button icon={Monitor} onClick={addBlank}>
            Put {plural(pageless, 'trial')} on a plain screen
          </Button>
        </>
      )}
      <PresetMenu />
    </>
  );
}

function TrialVariables() {
  const [unmatched, setUnmatched] = useState<{ file: string; message: string }>();

  async function join(file: string | undefined, allowsUnmatched: boolean) {
    setUnmatched(undefined);
    if (!file) return;
    try {
      const { changes, notes } = await afterSaving(() =>
        trialsApi.joinTrials.mutate({ file, allowsUnmatched }),
      );
      discard('join trial variables', changes, ...notes);
    } catch (error) {
      if (errorName(error) !== 'UnmatchedTrials') throw error;
      setUnmatched({ file, message: messageOf(error) });
    }
  }

  const choose = async () =>
    join(
      await pickPath({
        kind: 'file',
        title: 'Choose a table of trial variables',
        extensions: EXTENSIONS.table,
      }),
      false,
    );
  return (
    <>
      <h2>Their variables</h2>
      <Button icon={Import} onClick={choose}>
        Join a table…
      </Button>
      <p className="hint">
        It needs a trial column, and a subject column unless all had the same trials.
      </p>
      {unmatched && (
        <Dialog
          title="Some rows or trials have no match"
          size="medium"
          onClose={() => setUnmatched(undefined)}
          footer={<Button onClick={() => join(unmatched.file, true)}>Join anyway</Button>}
        >
          <Notice kind="error">{unmatched.message}</Notice>
        </Dialog>
      )}
    </>
  );
}

export function TrialListTab() {
  const project = useProject();
  return (
    <>
      <div className="pane padded stack">
        {project.segments.length > 0 ? (
          <TrialTable project={project} />
        ) : (
          <Empty icon={ListOrdered} title="No trials yet">
            Make them from the files' messages, on the right.
          </Empty>
        )}
      </div>
      <div className="panel panel-body">
        <TrialPage />
        <hr />
        <TrialVariables />
        <hr />
        <TrialSource />
      </div>
    </>
  );
}
