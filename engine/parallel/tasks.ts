import { tiledFlowTask } from '@/engine/flow/tiled-flow';
import { multiMatchTask } from '@/engine/sequences/multimatch-pairs';
import { scanMatchTask } from '@/engine/sequences/scanmatch-pairs';
import type { Task } from './task';

/** Every task that another thread can be asked to help with. */
const TASKS: Task<unknown, unknown>[] = [multiMatchTask, scanMatchTask, tiledFlowTask];

export const findTask = (name: string): Task<unknown, unknown> | undefined => TASKS.find((task) => task.name === name);
