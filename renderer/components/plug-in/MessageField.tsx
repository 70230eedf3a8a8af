import { useState } from 'react';
import { UserError } from '../../../shared/common/errors.ts';
import { withoutFields } from '../../../shared/results/trials/message-groups.ts';
import { patternProblem } from '../../../shared/results/trials/patterns.ts';
import { TextField } from '../../ui/fields.tsx';
import { MessagePicker } from './MessagePicker.tsx';

interface MessageFieldProps {
  label: string;
  value: string;
  placeholder?: string;
  hint?: string;
  /** Whether the varying part of a picked message becomes a {field} instead of a star. */
  captures?: boolean;
  onCommit(pattern: string): string | boolean | void;
}

/** A message pattern, picked from the files' messages or typed. */
export function MessageField({ captures = false, ...field }: MessageFieldProps) {
  const [isPicking, setIsPicking] = useState(false);
  const [pickCount, setPickCount] = useState(0);

  // Spaces at the ends cannot be seen in the field.
  const commit = (typed: string) => patternProblem(typed) ?? field.onCommit(typed.trim());

  function pick(pattern: string) {
    const problem = field.onCommit(pattern);
    if (typeof problem === 'string') throw new UserError(problem);
    setIsPicking(false);
    // A new key resets the text field, which clears any invalid text.
    setPickCount(pickCount + 1);
  }

  return (
    <div className="message-field">
      <TextField key={pickCount} {...field} onCommit={commit} />
      <button
        type="button"
        className="link"
        aria-label={`Pick from list: ${field.label}`}
        onClick={() => setIsPicking(true)}
      >
        Pick from list
      </button>
      {isPicking && (
        <MessagePicker
          patternOf={({ pattern }) => (captures ? pattern : withoutFields(pattern))}
          onPick={pick}
          onClose={() => setIsPicking(false)}
        />
      )}
    </div>
  );
}
