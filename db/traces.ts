import { closeSync, existsSync, fsyncSync, mkdirSync, openSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { CancelledError } from '../shared/errors.ts';
import type { StoredTrace, TraceSummary } from '../shared/traces/trace.ts';
import type { Connection } from './open-database.ts';

/** In a workspace, `<trace ID>.changing` says that the trace's file and its row may be out of step. */
const MARKER_SUFFIX = '.changing';
const COLUMNS = 'id, name, file_name AS fileName, imported_at AS importedAt, summary';

type Row = Omit<StoredTrace, 'summary'> & { summary: string };

function fromRow(row: Row): StoredTrace {
  return { ...row, summary: JSON.parse(row.summary) as TraceSummary };
}

async function flushFile(path: string): Promise<void> {
  const file = await open(path, 'r+');
  await file.sync().finally(() => file.close());
}

/** Makes a rename last through a power cut. Windows cannot open a folder, and journals the rename itself. */
function flushFolder(dir: string): void {
  if (process.platform === 'win32') return;
  const folder = openSync(dir, 'r');
  try {
    fsyncSync(folder);
  } finally {
    closeSync(folder);
  }
}

/** The trace library: a row and a file for each trace. A row never exists without its whole file. */
export class TraceRepository {
  readonly #db: Connection;
  readonly #dir: string;
  readonly #workspaceDir: string;

  constructor(db: Connection, dataDir: string, workspaceDir: string) {
    this.#db = db;
    this.#dir = join(dataDir, 'traces');
    this.#workspaceDir = workspaceDir;
  }

  pathOf(id: string): string {
    return join(this.#dir, `${id}.trace`);
  }

  /** The newest comes first. */
  list(): StoredTrace[] {
    return this.#db.prepare<[], Row>(`SELECT ${COLUMNS} FROM traces ORDER BY rowid DESC`).all().map(fromRow);
  }

  find(id: string): StoredTrace | undefined {
    const row = this.#db.prepare<[string], Row>(`SELECT ${COLUMNS} FROM traces WHERE id = ?`).get(id);
    return row && fromRow(row);
  }

  /** Takes over the file at `tempPath`, in the workspace. A trace that is already there keeps its name. */
  async add(trace: StoredTrace, tempPath: string, signal?: AbortSignal): Promise<StoredTrace> {
    await flushFile(tempPath);
    if (signal?.aborted) throw new CancelledError();
    return this.#change(trace.id, () => {
      mkdirSync(this.#dir, { recursive: true });
      renameSync(tempPath, this.pathOf(trace.id));
      flushFolder(this.#dir);
      const earlier = this.find(trace.id);
      if (earlier) return earlier;
      this.#db
        .prepare('INSERT INTO traces (id, name, file_name, imported_at, summary) VALUES (?, ?, ?, ?, ?)')
        .run(trace.id, trace.name, trace.fileName, trace.importedAt, JSON.stringify(trace.summary));
      return trace;
    });
  }

  rename(id: string, name: string): void {
    this.#db.prepare('UPDATE traces SET name = ? WHERE id = ?').run(name, id);
  }

  /** `assertUnused` runs in the same transaction, so that nothing can start to use the trace in between. */
  delete(id: string, assertUnused: () => void): void {
    this.#change(id, () => {
      assertUnused();
      this.#db.prepare('DELETE FROM traces WHERE id = ?').run(id);
    });
  }

  /** Finishes the changes that a process began before it died. */
  recoverFrom(workspaceDir: string): void {
    // A process that is just closing removes its own workspace.
    const markers = existsSync(workspaceDir) ? readdirSync(workspaceDir) : [];
    for (const marker of markers.filter((name) => name.endsWith(MARKER_SUFFIX))) {
      this.#removeIfUnlisted(basename(marker, MARKER_SUFFIX));
    }
  }

  // Files without a row are removed only where a marker names them. A sweep of them all would destroy every trace
  // as soon as the user moved a damaged database away or put back an older one.
  #change<Result>(id: string, change: () => Result): Result {
    const markerPath = join(this.#workspaceDir, id + MARKER_SUFFIX);
    closeSync(openSync(markerPath, 'w'));
    try {
      return this.#db.transaction(change).immediate();
    } finally {
      this.#removeIfUnlisted(id);
      rmSync(markerPath);
    }
  }

  #removeIfUnlisted(id: string): void {
    this.#db
      .transaction(() => {
        if (!this.find(id)) rmSync(this.pathOf(id), { force: true });
      })
      .immediate();
  }
}
