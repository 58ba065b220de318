import { basename, resolve } from 'node:path';
import type { Store } from '../../../db/store.ts';
import { InputError } from '../../../shared/errors.ts';
import type { ReadOptions } from '../../../shared/traces/read-options.ts';
import { errorAt, placeOf, type Path } from '../../../shared/validation/problem.ts';
import { assertRegularFile, namingFile } from '../user-files.ts';
import type { ProgressListener } from '../progress.ts';
import { tempPathIn } from '../temp-dir.ts';
import type { UnpackedStudy } from './study-package.ts';
import { libraryFiles, type TraceFile } from './trace-files.ts';
import { traceReferences, type TraceReference } from './trace-references.ts';

/** A URL, or a Windows path to another machine or to a device. Merely looking at one would reach the network. */
const NOT_LOCAL = /^([a-z][a-z\d+.-]+:[\\/]|[\\/]{2}|[\\/]\?\?[\\/])/i;

export interface TraceSources {
  /** What `file` paths are relative to. */
  studyDir: string;
  tempDir: string;
  store: Store | null;
  onProgress?: ProgressListener;
}

async function importFile(file: string, read: ReadOptions, at: Path, sources: TraceSources): Promise<TraceFile> {
  if (NOT_LOCAL.test(file)) {
    throw errorAt(at, `"${file}" is a URL or a network path.`, 'Copy the trace beside the study, and give its name.');
  }
  const { importTrace } = await import('../import/import-trace.ts');
  const originalPath = resolve(sources.studyDir, file);
  const name = basename(originalPath);
  const path = tempPathIn(sources.tempDir);
  const imported = await namingFile(`${placeOf(at)}, ${originalPath}`, () => {
    assertRegularFile(originalPath);
    return importTrace(originalPath, read, path, (fraction) => sources.onProgress?.(fraction, `Reading ${name}`));
  });
  return { trace: { ...imported, name, fileName: name, importedAt: new Date().toISOString() }, path };
}

function missingTrace({ source, path }: TraceReference): InputError {
  if (!source.trace) return errorAt(path, 'No trace is named.', 'Add "file", with a path relative to the study.');
  return errorAt(
    [...path, 'trace'],
    `The trace ${source.trace} is neither in this file nor in the library.`,
    'Export the study from the app, which puts its traces inside, or give --data-dir.',
  );
}

/**
 * Finds each trace that a study file names: inside it, in the library, or else by importing its `file`.
 * The study is changed to name them all by ID. Only for a study that the user named on the command line.
 */
export async function gatherTraces({ study, traceFiles }: UnpackedStudy, sources: TraceSources): Promise<TraceFile[]> {
  const byId = new Map(traceFiles.map((file) => [file.trace.id, file]));
  const byFile = new Map<string, TraceFile>();

  function findById(id: string): TraceFile | undefined {
    const stored = sources.store?.traces.find(id);
    return byId.get(id) ?? (sources.store && stored ? libraryFiles(sources.store, [stored])[0] : undefined);
  }

  async function importOnce(reference: TraceReference): Promise<TraceFile> {
    const { file, read = {} } = reference.source;
    if (!file) throw missingTrace(reference);
    const key = JSON.stringify([file, read]);
    const imported = byFile.get(key) ?? (await importFile(file, read, [...reference.path, 'file'], sources));
    byFile.set(key, imported);
    return imported;
  }

  for (const reference of traceReferences(study)) {
    const { source } = reference;
    const found = (source.trace ? findById(source.trace) : undefined) ?? (await importOnce(reference));
    byId.set(found.trace.id, found);
    source.trace = found.trace.id;
    delete source.file;
    delete source.read;
  }
  return [...byId.values()];
}
