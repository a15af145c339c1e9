import { ArrowUp, Ellipsis, Pencil, Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { api, client, queryClient } from '@/app/client/api';
import { useAction } from '@/app/client/use-action';
import { useSavedViews } from '@/app/teamwork/saved-views';
import { IconButton } from '@/app/ui/icon-button';
import { Menu, MenuItem } from '@/app/ui/menu';
import { inOrder } from '@/engine/evaluation/order';
import { count } from '@/engine/words';
import { viewOf, type Evaluation, type Task } from './tables';
import { TaskDialog } from './task-dialog';

export function TaskList({ evaluation }: { evaluation: Evaluation }): ReactNode {
  const { id, studyId, stage } = evaluation;
  const tasks = inOrder(evaluation.tasks, 'fixed', 0);
  const views = useSavedViews();
  const [editing, setEditing] = useState<{ at: number; isQuestionnaire: boolean }>();
  const save = async (next: Task[]): Promise<void> => {
    await client.evaluations.setTasks.mutate({ studyId, evaluationId: id, tasks: next });
    // The next change builds on the list that the page has.
    await queryClient.invalidateQueries(api.evaluations.list.pathFilter());
  };
  const change = useAction(save);
  return (
    <>
      <ol className="task-list" aria-label="Tasks">
        {tasks.map((task, i) => (
          <li key={task.id} className="row">
            <kbd>{i + 1}</kbd>
            <button
              className="grow"
              title={task.phase ? undefined : `Show its starting view: ${task.label}`}
              disabled={!!task.phase}
              onClick={() => views.show(viewOf(task))}
            >
              <span className="clip">{task.title}</span>
              <span className="muted">
                {count(task.questions.length, 'question')}
                {task.phase && `, ${task.phase} the tasks`}
                {task.panels && `, ${count(task.panels.length, 'view')}`}
              </span>
            </button>
            {stage !== 'closed' && (
              <Menu trigger={<IconButton icon={Ellipsis} label={`Actions for ${task.title}`} hint="More" />}>
                <MenuItem icon={Pencil} onSelect={() => setEditing({ at: i, isQuestionnaire: !!task.phase })}>
                  Edit
                </MenuItem>
                <MenuItem
                  icon={ArrowUp}
                  disabled={i === 0 || tasks[i - 1].phase !== task.phase}
                  onSelect={() => change.mutate(tasks.toSpliced(i - 1, 2, task, tasks[i - 1]))}
                >
                  Move up
                </MenuItem>
                <MenuItem
                  icon={Trash2}
                  disabled={stage !== 'preparing'}
                  onSelect={() => change.mutate(tasks.toSpliced(i, 1))}
                >
                  Delete
                </MenuItem>
              </Menu>
            )}
          </li>
        ))}
      </ol>
      {stage !== 'closed' && (
        <>
          <button className="button small" onClick={() => setEditing({ at: tasks.length, isQuestionnaire: false })}>
            <Plus />
            Add a task that starts in this view
          </button>
          <button className="button small" onClick={() => setEditing({ at: tasks.length, isQuestionnaire: true })}>
            <Plus />
            Add a questionnaire
          </button>
        </>
      )}
      {editing !== undefined && (
        <TaskDialog
          task={tasks.at(editing.at)}
          isQuestionnaire={editing.isQuestionnaire}
          begun={stage !== 'preparing'}
          save={(task) => save(tasks.toSpliced(editing.at, 1, task))}
          onClose={() => setEditing(undefined)}
        />
      )}
    </>
  );
}
