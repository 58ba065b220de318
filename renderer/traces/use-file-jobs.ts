import { onUnmounted, ref, type Ref } from 'vue';
import type { FileHandle } from '../../shared/api/records.ts';
import { CancelledError } from '../../shared/errors.ts';
import { attempt, errorText } from '../components/feedback.ts';
import { call, onEvent, onReconnect, shareFile } from '../host/index.ts';

interface FileJobs {
  /** Set while the file is being sent or read. */
  progress: Ref<{ stage: string; fraction: number } | undefined>;
  /** Why the last job failed. */
  failure: Ref<string | undefined>;
  /** Gives undefined if the job fails, is cancelled or gives way to a newer one. */
  run<Result>(
    stage: string,
    job: (params: { jobId: string; file: FileHandle }) => Promise<Result>,
  ): Promise<Result | undefined>;
  cancel(): void;
}

/** Runs one job at a time on a chosen file, and lets go of the file when the component goes. */
export function useFileJobs(chosen: File): FileJobs {
  const progress: FileJobs['progress'] = ref();
  const failure = ref<string>();
  const upload = new AbortController();
  let shared: Promise<FileHandle> | undefined;
  let runningId: string | undefined;

  function share(): Promise<FileHandle> {
    const onProgress = (fraction: number): unknown => (progress.value = { stage: 'Opening', fraction });
    return (shared ??= shareFile(chosen, { onProgress, signal: upload.signal }));
  }

  function cancel(): void {
    const jobId = runningId;
    runningId = progress.value = undefined;
    if (jobId) void attempt(() => call('jobs/cancel', { jobId }));
  }

  const run: FileJobs['run'] = async (stage, job) => {
    cancel();
    const jobId = (runningId = crypto.randomUUID());
    progress.value = { stage, fraction: 0 };
    const stopListening = onEvent('jobs/progress', (event) => {
      if (event.jobId === jobId && runningId === jobId) progress.value = { stage, fraction: event.progress.fraction };
    });
    try {
      const file = await share();
      if (runningId !== jobId) return undefined;
      const result = await job({ jobId, file });
      if (runningId !== jobId) return undefined;
      failure.value = undefined;
      return result;
    } catch (error) {
      if (runningId === jobId && !(error instanceof CancelledError)) failure.value = errorText(error);
      return undefined;
    } finally {
      stopListening();
      if (runningId === jobId) runningId = progress.value = undefined;
    }
  };

  // A backend that was started again has forgotten the file.
  const stopWatching = onReconnect(() => (shared = undefined));
  onUnmounted(() => {
    stopWatching();
    cancel();
    upload.abort();
    const release = (file: FileHandle): unknown => attempt(() => call('files/release', { file }));
    void shared?.then(release, () => undefined);
  });

  return { progress, failure, run, cancel };
}
