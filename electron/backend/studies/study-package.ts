import { createHash, randomUUID, type Hash } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { InputError } from '../../../shared/errors.ts';
import { formatBytes } from '../../../shared/format.ts';
import { parseStudy } from '../../../shared/study/parse.ts';
import type { Study } from '../../../shared/study/study.ts';
import { errorAt } from '../../../shared/validation/problem.ts';
import { loadTrace, readStoredSummary } from '../import/trace-file.ts';
import { jsonFileBytes, readJsonFile } from '../json-file.ts';
import { explainLostTrace, type TraceFile } from './trace-files.ts';
import { traceIdsOf } from './trace-references.ts';

/** Below the longest string that V8 can hold. */
const MAX_STUDY_FILE_BYTES = 400e6;
/** Leaves room in the file for the rest of the largest study. */
const MAX_EMBEDDED_BYTES = 380e6;
/** Above the largest trace that can be imported. */
const MAX_UNPACKED_BYTES = 1e9;

type EmbeddedTrace = NonNullable<Study['embeddedTraces']>[string];

export interface PackJob {
  study: Study;
  traceFiles: TraceFile[];
}

export interface UnpackJob {
  path: string;
  tempDir: string;
}

export interface UnpackedStudy {
  /** Without its `embeddedTraces`. */
  study: Study;
  traceFiles: TraceFile[];
}

async function compress({ trace, path }: TraceFile): Promise<Buffer> {
  try {
    return await pipeline(createReadStream(path), createGzip(), buffer);
  } catch (error) {
    throw explainLostTrace(error, trace);
  }
}

/** The study as one file, with its traces inside. */
export async function packStudy({ study, traceFiles }: PackJob): Promise<Uint8Array> {
  const embeddedTraces: Record<string, EmbeddedTrace> = {};
  let embeddedBytes = 0;
  for (const file of traceFiles) {
    const gzip = await compress(file);
    embeddedBytes += (gzip.length * 4) / 3;
    if (embeddedBytes > MAX_EMBEDDED_BYTES) {
      throw new InputError({
        place: `Trace "${file.trace.name}"`,
        message: `With it, the study's file would pass the limit of ${formatBytes(MAX_STUDY_FILE_BYTES)}.`,
        remedy: 'Use a shorter trace, or export the study without it.',
      });
    }
    embeddedTraces[file.trace.id] = { name: file.trace.name, data: gzip.toString('base64') };
  }
  return jsonFileBytes(traceFiles.length > 0 ? { ...study, embeddedTraces } : study);
}

function badEmbeddedTrace(id: string, message: string): InputError {
  return errorAt(['embeddedTraces', id], message, 'Export the study again from the app.');
}

/** Writes out the embedded traces of one study, whose sizes together are bounded. */
class TraceUnpacker {
  readonly #tempDir: string;
  #bytesLeft = MAX_UNPACKED_BYTES;

  constructor(tempDir: string) {
    this.#tempDir = tempDir;
  }

  async unpack(id: string, { name, data }: EmbeddedTrace): Promise<TraceFile> {
    const path = join(this.#tempDir, randomUUID());
    const hash = createHash('sha256');
    const measured = (chunks: AsyncIterable<Buffer>): AsyncIterable<Buffer> => this.#measure(id, chunks, hash);
    const gunzip = createGunzip({ chunkSize: 2 ** 20 });
    await pipeline([Buffer.from(data, 'base64')], gunzip, measured, createWriteStream(path)).catch(
      (error: NodeJS.ErrnoException) => {
        throw error.code?.startsWith('Z_') ? badEmbeddedTrace(id, 'Its data is damaged or cut off.') : error;
      },
    );
    if (!hash.digest('hex').startsWith(id)) throw badEmbeddedTrace(id, 'Its data does not match its ID.');
    try {
      // Anyone can hash nonsense, so the contents are checked as well.
      loadTrace(path);
      const summary = readStoredSummary(path);
      return { trace: { id, name, fileName: name, importedAt: new Date().toISOString(), summary }, path };
    } catch (error) {
      throw error instanceof InputError ? badEmbeddedTrace(id, error.problems[0].message) : error;
    }
  }

  async *#measure(id: string, chunks: AsyncIterable<Buffer>, hash: Hash): AsyncIterable<Buffer> {
    for await (const chunk of chunks) {
      this.#bytesLeft -= chunk.length;
      if (this.#bytesLeft < 0) {
        throw badEmbeddedTrace(id, `It unpacks to more than the limit of ${formatBytes(MAX_UNPACKED_BYTES)}.`);
      }
      hash.update(chunk);
      yield chunk;
    }
  }
}

/** Reads a study file, and writes the embedded traces that it uses into `tempDir`, under names of our own. */
export async function unpackStudy({ path, tempDir }: UnpackJob): Promise<UnpackedStudy> {
  const { embeddedTraces = {}, ...study } = parseStudy(await readJsonFile(path, MAX_STUDY_FILE_BYTES));
  const unpacker = new TraceUnpacker(tempDir);
  const traceFiles: TraceFile[] = [];
  for (const id of traceIdsOf(study)) {
    if (embeddedTraces[id]) traceFiles.push(await unpacker.unpack(id, embeddedTraces[id]));
  }
  return { study, traceFiles };
}
