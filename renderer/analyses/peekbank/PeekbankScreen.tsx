import { useMutation } from '@tanstack/react-query';
import { Database, Download } from 'lucide-react';
import type { PeekbankOutcome } from '../../../main/analyses/peekbank/tasks.ts';
import { PEEKBANK_SETTINGS, USUAL_FOLDER } from '../../../shared/analyses/peekbank/declaration.ts';
import {
  peekbankTitle,
  problemForApp,
  VALUE_FIELDS,
} from '../../../shared/analyses/peekbank/wording.ts';
import { settingsIn } from '../../../shared/project/analysis-settings.ts';
import type { Project } from '../../../shared/project/model.ts';
import { TIME_COURSE } from '../../../shared/results/trials/settings.ts';
import { changeAnalysis } from '../../components/plug-in/settings-form.tsx';
import { identityOf } from '../../components/plug-in/useAnalysis.tsx';
import { outputFolder, OutputFolderField } from '../../components/results/OutputFolder.tsx';
import { finished } from '../../state/api.ts';
import { afterSaving, currentProject, useProject } from '../../state/project.ts';
import { Button } from '../../ui/Button.tsx';
import { Check, TextField } from '../../ui/fields.tsx';
import { Empty, Notice, QueryFailure, Warnings } from '../../ui/Notice.tsx';
import { peekbankApi } from './api.ts';

function Outcome({ outcome, isCurrent }: { outcome: PeekbankOutcome; isCurrent: boolean }) {
  const { problems, warnings, files } = outcome;
  const messages = problems.map(problemForApp);
  const verdict = files.length > 0 ? 'Valid, and written' : 'Not ready yet, so nothing was written';
  return (
    <>
      <h2>{isCurrent ? verdict : 'Not checked since the last change'}</h2>
      {!isCurrent && (
        <p className="hint">This is the result from before. Press Check and export again.</p>
      )}
      {messages.map((message, index) => (
        <Notice key={index} kind="error">
          {message}
        </Notice>
      ))}
      <Warnings warnings={warnings} />
      <ul className="hint">
        {files.map((file) => (
          <li key={file}>{file}</li>
        ))}
      </ul>
    </>
  );
}

export function PeekbankScreen() {
  const project = useProject();
  const settings = settingsIn(project, PEEKBANK_SETTINGS);
  const check = useMutation({
    mutationFn(checked: Project) {
      const folder = outputFolder(settingsIn(checked, PEEKBANK_SETTINGS).folder, USUAL_FOLDER);
      return finished(afterSaving(() => peekbankApi.peekbank.mutate(folder)));
    },
  });
  if (!settingsIn(project, TIME_COURSE)) {
    return (
      <Empty icon={Database} title="Peekbank needs a time course">
        It takes the onset and the roles from there. Set one up under More, Trials and quality.
      </Empty>
    );
  }

  const setValue = (name: string, value: string) =>
    changeAnalysis(PEEKBANK_SETTINGS, {
      ...settings,
      values: { ...settings.values, [name]: value.trim() },
    });
  const run = () => check.mutate(currentProject());
  return (
    <div className="stage">
      <div className="pane results" tabIndex={0} role="group" aria-label="Result">
        {check.isPending && <Notice kind="busy">Checking…</Notice>}
        {check.isError && (
          <>
            <h2>The export did not finish</h2>
            <QueryFailure query={{ error: check.error, refetch: run }} />
          </>
        )}
        {check.isSuccess && (
          <Outcome
            outcome={check.data}
            isCurrent={identityOf(check.variables) === identityOf(project)}
          />
        )}
        {check.isIdle && (
          <Empty icon={Database} title="Peekbank's nine tables">
            The onset and the roles target and distractor come from the time course. The rest comes
            from variables named like Peekbank's columns. If a variable is missing, the value on the
            right is used.
          </Empty>
        )}
      </div>
      <div className="panel panel-body">
        {Object.keys({ ...VALUE_FIELDS, ...settings.values }).map((name) => (
          <TextField
            key={name}
            label={peekbankTitle(name)}
            placeholder={VALUE_FIELDS[name]?.example && `Such as ${VALUE_FIELDS[name].example}`}
            value={settings.values[name] ?? ''}
            onCommit={(value) => setValue(name, value)}
          />
        ))}
        <Check
          label="Count the onset from the first sample"
          checked={settings.rezero}
          onChange={(rezero) => changeAnalysis(PEEKBANK_SETTINGS, { ...settings, rezero })}
        />
        <OutputFolderField
          label="Folder"
          stored={settings.folder}
          usual={USUAL_FOLDER}
          onStore={(folder) => changeAnalysis(PEEKBANK_SETTINGS, { ...settings, folder })}
        />
        <Button variant="primary" icon={Download} disabled={check.isPending} onClick={run}>
          Check and export
        </Button>
      </div>
    </div>
  );
}
