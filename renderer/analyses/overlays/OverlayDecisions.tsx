import { EyeOff, Undo2 } from 'lucide-react';
import {
  mergeOverlay,
  renameOverlay,
  separateOverlay,
  setDismissed,
  withoutDismissed,
} from '../../../shared/analyses/overlays/decisions.ts';
import type { Overlay } from '../../../shared/analyses/overlays/overlay.ts';
import { messageOf } from '../../../shared/common/errors.ts';
import { plural } from '../../../shared/common/text/names.ts';
import { discard, edit, useProject } from '../../state/project.ts';
import { Button } from '../../ui/Button.tsx';
import { TextField } from '../../ui/fields.tsx';
import { Menu, type MenuItem } from '../../ui/Menu.tsx';

interface OverlayDecisionsProps {
  overlays: readonly Overlay[];
  overlay: Overlay;
  onSelect(overlay: Overlay): void;
}

export function OverlayDecisions({ overlays, overlay, onSelect }: OverlayDecisionsProps) {
  const project = useProject();
  const { name, isDismissed, mergedCount } = overlay;

  function rename(text: string) {
    try {
      return edit('rename the overlay', renameOverlay(project, overlays, overlay, text));
    } catch (error) {
      return messageOf(error);
    }
  }

  function merge(target: Overlay) {
    const notice = `${name} now counts as ${target.name}.`;
    if (discard('merge the overlays', mergeOverlay(project, overlay, target), notice))
      onSelect(target);
  }

  const dismiss = () =>
    discard(
      'dismiss the overlay',
      setDismissed(project, overlay, true),
      `${name} is dismissed, and is in no result.`,
    );
  const restore = () => edit('restore the overlay', setDismissed(project, overlay, false));
  const separate = () => edit('separate the overlays', separateOverlay(project, overlay));

  const merges = withoutDismissed(overlays)
    .filter((other) => other !== overlay)
    .map((other): MenuItem => [`Into ${other.name}`, () => merge(other)]);
  if (mergedCount > 0)
    merges.push([`Separate the ${plural(mergedCount + 1, 'merged overlay')}`, separate]);
  return (
    <>
      <TextField label="Name" value={name} onCommit={rename} />
      <div className="row tight">
        <Menu label="Merge" items={merges} />
        {isDismissed ? (
          <Button icon={Undo2} onClick={restore}>
            Restore
          </Button>
        ) : (
          <Button icon={EyeOff} onClick={dismiss}>
            Dismiss
          </Button>
        )}
      </div>
    </>
  );
}
