import { useEffect } from 'react';
import type { LocalState } from '@/app/model/local';
import { useSelector } from '@/app/model/selection';
import { useStudy } from '@/app/model/study';

export function useShortcuts(local: LocalState): void {
  const { session } = useStudy();
  const select = useSelector();
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      const { target, defaultPrevented } = event;
      if (
        (event.ctrlKey || event.metaKey) &&
        event.key === 'k' &&
        !local.desk.get() &&
        !document.querySelector('[role=dialog]')
      ) {
        event.preventDefault();
        return local.dialog.set({ name: 'palette' });
      }
      if (
        defaultPrevented ||
        local.desk.get() ||
        (target instanceof Element &&
          target.closest('input, textarea, select, [role=dialog], [role=menu], [data-dragging=true]'))
      )
        return;
      const key = event.key.toLowerCase();
      if ((event.ctrlKey || event.metaKey) && (key === 'z' || key === 'y')) {
        event.preventDefault();
        if (key === 'y' || event.shiftKey) session.history.redo();
        else session.history.undo();
      } else if (key === '?') local.dialog.set({ name: 'keys' });
      else if (key === '[' && !event.metaKey) local.sidebar.set(!local.sidebar.get());
      else if (key === 'escape') {
        // One step back at a time.
        if (local.following.leader.get() !== null) local.following.goBack();
        else if (local.tool.get() !== 'select') local.tool.set('select');
        else if (local.maximized.get()) local.maximized.set(null);
        else select.clear();
      }
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, [session, select, local]);
}
