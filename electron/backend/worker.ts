import type { MessagePort } from 'node:worker_threads';
import { InputError, StorageError, toErrorData, type ErrorData } from '../../shared/errors.ts';
import { throttleProgress } from './progress.ts';
import { TASKS, type TaskContext, type TaskName, type TaskReport } from './workers/tasks.ts';

export interface TaskMessage {
  name: TaskName;
  input: unknown;
  reports: MessagePort;
}

/** An error loses its class and its `code` between threads, so what the pool needs of it travels as data. */
export type TaskReply = { value: unknown } | { error: ErrorData } | { failure: unknown; code: unknown };

/** The entry of every worker thread. */
export default async function runTask({ name, input, reports }: TaskMessage): Promise<TaskReply> {
  const report = (message: TaskReport): void => reports.postMessage(message);
  const context: TaskContext = {
    onProgress: throttleProgress((fraction, stage) => report({ fraction, stage })),
    onPoint: (point) => report({ pointJson: new TextEncoder().encode(JSON.stringify(point)) }),
  };
  try {
    return { value: await TASKS[name](input as never, context) };
  } catch (error) {
    if (error instanceof InputError || error instanceof StorageError) return { error: toErrorData(error) };
    return { failure: error, code: (error as NodeJS.ErrnoException).code };
  }
}
