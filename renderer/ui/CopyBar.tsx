import { Copy } from 'lucide-react';
import { create } from 'zustand';
import { UserError } from '../../shared/common/errors.ts';
import type { DecimalMark } from '../../shared/common/table/numbers.ts';
import { plural } from '../../shared/common/text/names.ts';
import { forSpreadsheet } from '../../shared/results/for-spreadsheet.ts';
import type { ValueTable } from '../../shared/results/readable.ts';
import { tell } from '../state/toasts.ts';
import { Button } from './Button.tsx';
import { Select } from './fields.tsx';

const DECIMAL_MARKS = [
  ['.', 'with decimal points'],
  [',', 'with decimal commas'],
] as const;

/** The default is guessed from the window's language. One choice applies to all tables. */
const useDecimalMark = create<{ mark: DecimalMark }>(() => ({
  mark: (0.5).toLocaleString(navigator.language).includes(',') ? ',' : '.',
}));

async function copy(table: ValueTable, mark: DecimalMark): Promise<void> {
  const { text, html } = forSpreadsheet(table, mark);
  const item = new ClipboardItem({
    'text/plain': new Blob([text], { type: 'text/plain' }),
    'text/html': new Blob([html], { type: 'text/html' }),
  });
  await navigator.clipboard.write([item]).catch(() => {
    throw new UserError(
      'The table was not copied. Let this window use the clipboard, and try again.',
    );
  });
  tell(`Copied ${plural(table.values.length, 'row')}. Paste into a spreadsheet.`);
}

interface CopyBarProps {
  label: string;
  rowCount: number;
  /** Shown instead of the number of rows. */
  caption?: string;
  hasNumbers: boolean;
  /** All rows, in the order in which they are shown. */
  tableToCopy(): ValueTable;
}

export function CopyBar({ label, rowCount, caption, hasNumbers, tableToCopy }: CopyBarProps) {
  const { mark } = useDecimalMark();
  return (
    <div className="row tight copy-bar">
      <span className="hint grow">{caption ?? plural(rowCount, 'row')}</span>
      <Button
        variant="quiet"
        icon={Copy}
        aria-label={`Copy table: ${label}`}
        disabled={rowCount === 0}
        onClick={() => copy(tableToCopy(), mark)}
      >
        Copy table
      </Button>
      {hasNumbers && (
        <Select
          label="Copy numbers"
          isBare
          value={mark}
          options={DECIMAL_MARKS}
          onChange={(next) => useDecimalMark.setState({ mark: next })}
        />
      )}
    </div>
  );
}
