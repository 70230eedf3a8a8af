import { useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Page } from '../../../../shared/project/model.ts';
import { TextField } from '../../../ui/fields.tsx';
import { isTyping } from '../../../ui/shortcuts.ts';
import { addAoi, latest, renameAoi, type AoiGeometry } from './aoi-edits.ts';

/** Selecting another AOI removes the fields before they lose the focus, so blur them first. */
export function commitTyping(): void {
  const focused = document.activeElement;
  if (isTyping(focused)) (focused as HTMLElement).blur();
}

/** Adds an AOI and focuses its name field. */
export function useNaming(page: Page, select: (index: number) => void) {
  const nameRef = useRef<HTMLInputElement>(null);
  const earlyRef = useRef<HTMLInputElement>(null);
  /** The default name of an AOI whose box is still being detected. */
  const [awaited, setAwaited] = useState<Promise<string | undefined>>();

  function selectAndFocus(index: number) {
    commitTyping();
    // The field must exist before the next key press.
    flushSync(() => select(index));
    nameRef.current?.focus();
    nameRef.current?.select();
  }

  /** Opens a name field at once, because the user starts typing before the box is detected. */
  async function addLater(coming: Promise<AoiGeometry | undefined>) {
    const { promise, resolve } = Promise.withResolvers<string | undefined>();
    flushSync(() => setAwaited(promise));
    const input = earlyRef.current!;
    input.focus();
    const geometry = await coming;
    const index = geometry ? addAoi(page, geometry) : -1;
    resolve(latest(page).aois[index]?.name);
    if (document.activeElement !== input) return;
    if (index < 0) input.blur();
    else if (input.value === '') selectAndFocus(index);
    else select(index);
  }

  async function nameAwaited(typed: string) {
    const firstName = await awaited;
    const index = latest(page).aois.findIndex(({ name }) => name === firstName);
    if (index >= 0) renameAoi(page, index, typed);
  }

  const earlyField = awaited && (
    <div onBlur={() => setAwaited(undefined)}>
      <TextField
        label="Name"
        inputRef={earlyRef}
        value=""
        onCommit={(typed) => void nameAwaited(typed)}
      />
    </div>
  );
  return {
    nameRef,
    earlyField,
    add: (geometry: AoiGeometry) => selectAndFocus(addAoi(page, geometry)),
    addLater,
  };
}
