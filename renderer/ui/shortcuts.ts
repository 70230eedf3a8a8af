import { attempt } from '../state/toasts.ts';
import { useWindowEvent } from './hooks.ts';

/** Every shortcut, with its keys as the help lists them. */
export const SHORTCUTS = {
  playOrPause: { keys: ['Space', 'K'], text: 'Play or pause' },
  playBackward: { keys: ['J'], text: 'Play backward, then faster' },
  playForward: { keys: ['L'], text: 'Play forward, then faster' },
  slower: { keys: ['<'], text: 'Slower' },
  faster: { keys: ['>'], text: 'Faster' },
  previousFrame: { keys: [','], text: 'One frame back' },
  nextFrame: { keys: ['.'], text: 'One frame forward' },
  back: { keys: ['←'], text: 'One second back' },
  forward: { keys: ['→'], text: 'One second forward' },
  toStart: { keys: ['Shift+←'], text: "To the segment's start" },
  toStop: { keys: ['Shift+→'], text: "To the segment's stop" },
  setStart: { keys: ['I'], text: 'Set the start here' },
  setStop: { keys: ['O'], text: 'Set the stop here' },
  split: { keys: ['B'], text: 'Split the segment here' },
  remove: { keys: ['Delete', 'Backspace'], text: 'Delete what is selected' },
  previousSegment: { keys: ['↑'], text: 'Previous segment' },
  nextSegment: { keys: ['↓'], text: 'Next segment' },
  nextDoubt: { keys: ['D'], text: 'Next uncertain time range' },
  shiftDown: { keys: ['['], text: 'Clock shift − 10 ms' },
  shiftUp: { keys: [']'], text: 'Clock shift + 10 ms' },
  zoomIn: { keys: ['+', '='], text: 'Zoom the timeline in' },
  zoomOut: { keys: ['-'], text: 'Zoom the timeline out' },
  zoomToFit: { keys: ['Z'], text: 'Show the whole timeline' },
  previousRecording: { keys: ['P', 'Shift+↑'], text: 'Previous recording' },
  nextRecording: { keys: ['N', 'Shift+↓'], text: 'Next recording' },
  review: { keys: ['R'], text: 'Mark reviewed and go to next' },
  nudge: { keys: ['←', '→', '↑', '↓'], text: 'Move the AOI by 1 px' },
  nudgeFar: { keys: ['Shift+←', 'Shift+→', 'Shift+↑', 'Shift+↓'], text: 'Move the AOI by 10 px' },
  closePolygon: { keys: ['Enter'], text: 'Close the polygon' },
  confirmItem: { keys: ['C'], text: 'Confirm the item in this version' },
  moveItem: { keys: ['M'], text: 'Move the item in this version' },
  rejectItem: { keys: ['X'], text: 'Reject the item in this version' },
  otherItem: { keys: ['←', '→'], text: 'Previous or next item' },
  undo: { keys: ['Ctrl+Z'], text: 'Undo' },
  redo: { keys: ['Ctrl+Shift+Z', 'Ctrl+Y'], text: 'Redo' },
  help: { keys: ['?'], text: 'This list' },
} as const;

type Shortcut = keyof typeof SHORTCUTS;

const KEY_NAMES: Record<string, string> = {
  ' ': 'Space',
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
};

function chordOf(event: KeyboardEvent): string {
  const { key } = event;
  // Symbols need Shift or AltGr on some keyboards, so those modifiers are ignored for them.
  const isSymbol = /^[^a-z ]$/i.test(key);
  const hasControl = (event.ctrlKey && !event.altKey) || event.metaKey;
  const modifiers = [
    hasControl && 'Ctrl',
    event.altKey && !isSymbol && 'Alt',
    event.shiftKey && !isSymbol && 'Shift',
  ];
  return [...modifiers, KEY_NAMES[key] ?? (key.length === 1 ? key.toUpperCase() : key)]
    .filter(Boolean)
    .join('+');
}

export function isTyping(element: Element | null): boolean {
  return element?.matches('textarea, input:not([type=checkbox], [type=range])') ?? false;
}

export function isDialogOpen(): boolean {
  return document.querySelector('[role=dialog]') !== null;
}

/** Commits what was typed, before something other than a click takes the field away. */
export function leaveField(): void {
  if (isTyping(document.activeElement)) (document.activeElement as HTMLElement).blur();
}

/** Whether the key was meant for the focused control, and not for the screen. */
function belongsToControl(event: KeyboardEvent, wasClicked: boolean): boolean {
  const { key } = event;
  const element = event.target as Element;
  if (isTyping(element) || element.closest('[role=menu]')) return true;
  if (event.ctrlKey || event.metaKey) return false;
  if (key === ' ') return !wasClicked && element.matches('button, input, select');
  // In a list of options, letters search.
  if (element.closest('select, [role=listbox]')) return true;
  if (key.startsWith('Arrow')) return element.matches('input, [role=tab], [role=slider]');
  return (key === 'Delete' || key === 'Backspace') && element.matches('input, [aria-haspopup]');
}

/** A key that is held down would do these to one thing after another. */
const ONCE_PER_PRESS: readonly Shortcut[] = [
  'remove',
  'split',
  'review',
  'confirmItem',
  'rejectItem',
];

// A button keeps the focus after a click, and Space should then still play the video.
let isFocusFromPointer = false;
window.addEventListener('pointerdown', () => (isFocusFromPointer = true));
window.addEventListener('keydown', ({ key }) => (isFocusFromPointer &&= key !== 'Tab'));

export function useShortcuts(
  handlers: Partial<Record<Shortcut, (event: KeyboardEvent) => unknown>>,
): void {
  useWindowEvent('keydown', (event) => {
    if (event.defaultPrevented || isDialogOpen() || belongsToControl(event, isFocusFromPointer))
      return;
    const chord = chordOf(event);
    const name = (Object.keys(handlers) as Shortcut[]).find((each) =>
      (SHORTCUTS[each].keys as readonly string[]).includes(chord),
    );
    if (!name) return;
    event.preventDefault();
    if (event.repeat && ONCE_PER_PRESS.includes(name)) return;
    void attempt(() => handlers[name]!(event));
  });
}
