import { useQuery } from '@tanstack/react-query';
import { CACHE_LIMIT_GB } from '../../shared/common/limits.ts';
import { update } from '../../shared/project/edits/changes.ts';
import { studyOf } from '../../shared/project/lookup.ts';
import type { Study } from '../../shared/project/model.ts';
import { api } from '../state/api.ts';
import { showDialog } from '../state/navigation.ts';
import { edit, useProject, useProjectState } from '../state/project.ts';
import { changeSettings, useSettings } from '../state/queries.ts';
import { attempt } from '../state/toasts.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { Check, NumberField, Select, TextField } from '../ui/fields.tsx';
import { SHORTCUTS } from '../ui/shortcuts.ts';
import { CacheSettings } from './CacheSettings.tsx';

const THEMES = [
  ['system', 'Same as the system'],
  ['light', 'Light'],
  ['dark', 'Dark'],
] as const;
const close = () => showDialog(null);

export function ShortcutsDialog() {
  return (
    <Dialog title="Keyboard shortcuts" size="medium" onClose={close}>
      <dl className="shortcuts">
        {Object.values(SHORTCUTS).map(({ keys, text }) => (
          <div key={text}>
            <dt>{text}</dt>
            <dd>
              {keys.map((key) => (
                <kbd key={key}>{key}</kbd>
              ))}
            </dd>
          </div>
        ))}
      </dl>
      <p className="hint">
        On the timeline, the wheel zooms and Shift+wheel pans. On a page, Ctrl+wheel zooms.
      </p>
    </Dialog>
  );
}

const KEEP_SCROLL = [
  ['null', 'Not chosen: starts at the top, with a warning'],
  ['false', 'Starts at the top'],
  ['true', 'Continues from the last scroll position'],
] as const;

function StudySettings() {
  const study = studyOf(useProject());
  const change = (fields: Partial<Study>) =>
    edit("change the project's settings", update('studies', study, fields));
  return (
    <>
      <h3>This project</h3>
      <TextField
        label="Name"
        value={study.name}
        onCommit={(name) => (name.trim() === '' ? 'Type a name.' : change({ name }))}
      />
      <TextField
        label="Note for the report"
        value={study.note}
        onCommit={(note) => change({ note })}
      />
      <Check
        label="Keep gaze outside the viewport in corrected files"
        checked={study.keepOutside}
        onChange={(keepOutside) => change({ keepOutside })}
      />
      <Select
        label="When wheel notches are counted, a page's next segment"
        value={`${study.counting.keep_scroll}`}
        options={KEEP_SCROLL}
        onChange={(choice) =>
          change({ counting: { ...study.counting, keep_scroll: JSON.parse(choice) } })
        }
      />
      <CacheSettings />
    </>
  );
}

export function SettingsDialog() {
  const settings = useSettings();
  const isOpen = useProjectState(({ open }) => Boolean(open));
  const ffmpeg = useQuery({
    queryKey: ['ffmpeg', settings?.ffmpegPath],
    queryFn: () => api.app.ffmpeg.query(),
  });
  if (!settings) return null;
  return (
    <Dialog title="Settings" onClose={close}>
      <h3>This computer</h3>
      <Select
        label="Theme"
        value={settings.theme}
        options={THEMES}
        onChange={(theme) => attempt(() => changeSettings({ theme }))}
      />
      <TextField
        label="ffmpeg"
        placeholder="Found automatically"
        hint={ffmpeg.data}
        value={settings.ffmpegPath}
        onCommit={(ffmpegPath) =>
          void attempt(() => changeSettings({ ffmpegPath: ffmpegPath.trim() }))
        }
      />
      <NumberField
        label="Limit of each project's cache, in GB"
        value={settings.cacheLimitGb}
        min={CACHE_LIMIT_GB.min}
        max={CACHE_LIMIT_GB.max}
        onCommit={(cacheLimitGb) => void attempt(() => changeSettings({ cacheLimitGb }))}
      />
      {isOpen && <StudySettings />}
      <p className="hint">Unscroll {settings.version}</p>
    </Dialog>
  );
}
