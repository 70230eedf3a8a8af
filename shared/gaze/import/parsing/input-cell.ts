import type { Row } from '../../../common/table/row.ts';
import type { EventDetail } from '../../samples/gaze-data.ts';
import type { Sample } from './sample.ts';

function fieldsOf(text: string): Map<string, string> {
  const fields = new Map<string, string>();
  for (const field of text.split(';')) {
    const colon = field.indexOf(':');
    if (colon > 0) {
      fields.set(field.slice(0, colon).trim().toLowerCase(), field.slice(colon + 1).trim());
    }
  }
  return fields;
}

/** Reads iMotions' input cell, such as `X:5; Y:9; MouseEvent:WM_MOUSEWHEEL; ScrollDelta:-120`. */
export function readInputCell(
  row: Row,
  column: number,
  sample: Sample,
  events: EventDetail[],
): void {
  if (!row.isEmpty(column)) readInput(row, row.text(column), sample, events);
}

function readInput(row: Row, text: string, sample: Sample, events: EventDetail[]): void {
  if (!/key|mouseevent/i.test(text)) return;
  const fields = fieldsOf(text);
  const numberOf = (name: string) => Number(fields.get(name)?.replace(',', '.') || NaN);
  const [x, y, delta] = [numberOf('x'), numberOf('y'), numberOf('scrolldelta')];
  const mouseEvent = fields.get('mouseevent')?.toUpperCase() ?? '';

  if (mouseEvent === 'WM_MOUSEWHEEL') {
    if (Number.isNaN(x + y + delta)) {
      row.dialect.warnings.add('Wheel events without X, Y or ScrollDelta were not counted.');
    } else if (delta !== 0) {
      events.push({ kind: 'wheel', x, y, direction: delta < 0 ? 1 : -1 });
    }
  } else if (mouseEvent === 'WM_MOUSEMOVE') {
    sample.setPointer(x, y);
  } else if (mouseEvent.endsWith('BUTTONDOWN')) {
    events.push({ kind: 'click', x, y });
  } else if (fields.has('key') || fields.has('keycode')) {
    events.push({ kind: 'key', text: fields.get('key') ?? `code ${fields.get('keycode')}` });
  }
}
