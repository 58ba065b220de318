import type { Store } from '../../../db/store.ts';
import { InputError, StorageError } from '../../../shared/errors.ts';
import type { StoredTrace, TraceData, TraceLibrary } from '../../../shared/traces/trace.ts';
import { loadTrace } from '../import/trace-file.ts';

/** A trace, and where its stored form lies: in the library or in a temporary folder. */
export interface TraceFile {
  trace: StoredTrace;
  path: string;
}

export function libraryFiles(store: Store, traces: StoredTrace[]): TraceFile[] {
  return traces.map((trace) => ({ trace, path: store.traces.pathOf(trace.id) }));
}

/** Turns a failure to read the trace's stored form into advice. Other errors are returned as they are. */
export function explainLostTrace(error: unknown, trace: StoredTrace): unknown {
  if (!(error instanceof InputError) && (error as NodeJS.ErrnoException).code !== 'ENOENT') return error;
  return new StorageError(
    `The stored copy of the trace "${trace.name}" is missing or damaged. Import ${trace.fileName} again to restore it.`,
  );
}

export function loadTraceFile({ trace, path }: TraceFile): TraceData {
  try {
    return loadTrace(path);
  } catch (error) {
    throw explainLostTrace(error, trace);
  }
}

export function loadTraces(files: TraceFile[]): TraceLibrary {
  return new Map(files.map((file) => [file.trace.id, loadTraceFile(file)]));
}
