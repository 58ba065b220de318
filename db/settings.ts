import type { Connection } from './open-database.ts';

export class SettingsRepository {
  readonly #db: Connection;

  constructor(db: Connection) {
    this.#db = db;
  }

  get(key: string): string | null {
    return this.#db.prepare<[string], string>('SELECT value FROM settings WHERE key = ?').pluck().get(key) ?? null;
  }

  set(key: string, value: string): void {
    this.#db.prepare('INSERT OR REPLACE INTO settings (key, value) VALUES (?, ?)').run(key, value);
  }
}
