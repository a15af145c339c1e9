import './help.css';
import type { ReactNode } from 'react';
import { Dialog } from '@/app/ui/dialog';

const KEYS = [
  ['On a board', 'Ctrl+K', 'Finds a command, a board, a stimulus or a participant'],
  ['On a board', '?', 'Shows this list'],
  ['On a board', '[', 'Hides or shows the lists on the left'],
  ['On a board', 'Ctrl+Z, Ctrl+Shift+Z', 'Undo, redo (⌘ on a Mac)'],
  [
    'On a board',
    'Escape',
    'Stops following, else puts the tool down, else restores a maximised panel, else clears the selection',
  ],
  ['Any selectable mark', 'Shift+click, Shift+Enter', 'Adds it to the selection, or takes it out'],
  ['Stimulus, cube', 'Arrows, +, −', 'Pan or turn, and zoom. On the stimulus, 0 shows all of it.'],
  ['Flow, Group Diagram', 'Arrows, +, −', 'Pan and zoom'],
  [
    'Stimulus, with a tool',
    'Enter',
    'Places the shape or pin in the middle, lays the grid over all of it, or closes a polygon',
  ],
  ['An AOI on the stimulus', 'Arrows, Alt+arrows, Delete', 'Move, resize, delete. A step is 1 px, or 10 with Shift.'],
  ["A polygon's corner", 'Arrows, Delete', 'Move, remove. Enter on the middle of a side adds one.'],
  [
    "The timeline's axis",
    'Space, arrows, Home, End',
    'Play or pause, step (ten steps with Shift), go to the start or the end',
  ],
  ['A keyframe', 'Left, right', 'Moves it by one step'],
  ['A cut', 'Left, right, Delete', 'Move it by one step, delete it'],
  ['The tree of a time window', 'Arrows', 'Pan'],
  ["A list row's grip", 'Space, arrows, Space', 'Reorders'],
  ["A panel's title", 'Arrows, Shift+arrows', 'Move, resize'],
  ['An end of the time window', 'Arrows, Alt+arrows', 'Move that end, or both. Shift makes larger steps.'],
  ['A coding round', '1 to 9, arrows', 'Choose a category, go to another participant'],
];

export const KeysDialog = ({ onClose }: { onClose(): void }): ReactNode => (
  <Dialog
    title="Keys"
    description="Tab reaches every mark and handle. All that can be dragged can be done by keyboard."
    width={820}
    onClose={onClose}
  >
    <table className="keys" tabIndex={0}>
      <thead>
        <tr>
          <th>Where</th>
          <th>Keys</th>
          <th>Does</th>
        </tr>
      </thead>
      <tbody>
        {KEYS.map(([where, keys, does]) => (
          <tr key={where + keys}>
            <td className="muted">{where}</td>
            <th scope="row">{keys}</th>
            <td>{does}</td>
          </tr>
        ))}
      </tbody>
    </table>
  </Dialog>
);
