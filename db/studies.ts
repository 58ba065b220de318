import { randomUUID } from 'node:crypto';
import type { StoredStudy } from '../shared/api/records.ts';
import type { Study } from '../shared/study/study.ts';
import type { Connection } from './open-database.ts';

interface Row {
  id: string;
  revision: number;
  updated_at: string;
  document: string;
}

function fromRow({ id, revision, document }: Row): StoredStudy {
  return { id, revision, study: JSON.parse(document) as Study };
}

export class StudyRepository {
  readonly #db: Connection;

  constructor(db: Connection) {
    this.#db = db;
  }

  /** The last one changed comes first. */
  list(): (StoredStudy & { updatedAt: string })[] {
    return this.#db
      .prepare<[], Row>('SELECT * FROM studies ORDER BY updated_at DESC, rowid DESC')
      .all()
      .map((row) => ({ ...fromRow(row), updatedAt: row.updated_at }));
  }

  find(id: string): StoredStudy | undefined {
    const row = this.#db.prepare<[string], Row>('SELECT * FROM studies WHERE id = ?').get(id);
    return row && fromRow(row);
  }

  create(study: Study): StoredStudy {
    const stored = { id: randomUUID(), revision: 1, study };
    this.#db
      .prepare('INSERT INTO studies (id, revision, updated_at, document) VALUES (?, ?, ?, ?)')
      .run(stored.id, stored.revision, new Date().toISOString(), JSON.stringify(study));
    return stored;
  }

  /** Gives the new revision, or `undefined` if the stored study is no longer at the one given. */
  update({ id, revision, study }: StoredStudy): number | undefined {
    const { changes } = this.#db
      .prepare('UPDATE studies SET revision = revision + 1, updated_at = ?, document = ? WHERE id = ? AND revision = ?')
      .run(new Date().toISOString(), JSON.stringify(study), id, revision);
    return changes === 1 ? revision + 1 : undefined;
  }

  /** Its runs go with it. */
  delete(id: string): void {
    this.#db.prepare('DELETE FROM studies WHERE id = ?').run(id);
  }
}
