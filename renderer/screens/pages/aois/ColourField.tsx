import { useEffect, useEffectEvent, useRef } from 'react';
import { AOI_COLOURS } from '../../../../shared/aois/colours.ts';

interface ColourFieldProps {
  colour: string;
  onChange(colour: string): unknown;
}

export function ColourField({ colour, onChange }: ColourFieldProps) {
  const picker = useRef<HTMLInputElement>(null);
  const commit = useEffectEvent(onChange);
  // React's onChange fires for every colour under the pointer, and each would be an undo step.
  useEffect(() => {
    const input = picker.current!;
    const listening = new AbortController();
    input.value = colour;
    input.addEventListener('change', () => commit(input.value), { signal: listening.signal });
    return () => listening.abort();
  }, [colour]);

  return (
    <div className="colour-field" role="group" aria-label="Colour">
      {AOI_COLOURS.map((each) => (
        <button
          key={each}
          aria-label={`Colour ${each}`}
          aria-pressed={each === colour}
          style={{ background: each }}
          onClick={() => each !== colour && onChange(each)}
        />
      ))}
      <input ref={picker} type="color" aria-label="Another colour" title="Another colour" />
    </div>
  );
}
