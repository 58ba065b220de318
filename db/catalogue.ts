import type { Connection } from './open-database.ts';

export interface CatalogueEntry<Item> {
  item: Item;
  builtIn: boolean;
}

interface Row {
  built_in: number;
  document: string;
}

/** Hardware profiles or ONU types: the built-in ones, which cannot be changed, and the user's own. */
export class Catalogue<Item extends { id: string }> {
  readonly #db: Connection;
  readonly #table: string;

  constructor(db: Connection, table: 'profiles' | 'onu_types') {
    this.#db = db;
    this.#table = table;
  }

  /** Built-in ones first, each kind in the order in which it was added. */
  list(): CatalogueEntry<Item>[] {
    return this.#db
      .prepare<[], Row>(`SELECT built_in, document FROM ${this.#table} ORDER BY built_in DESC, rowid`)
      .all()
      .map((row) => ({ item: JSON.parse(row.document) as Item, builtIn: row.built_in === 1 }));
  }

  items(): Item[] {
    return this.list().map(({ item }) => item);
  }

  find(id: string): CatalogueEntry<Item> | undefined {
    return this.list().find(({ item }) => item.id === id);
  }

  /** Brings the built-in entries up to date. It writes nothing if they are, and never replaces one of the user's. */
  seed(items: readonly Item[]): void {
    for (const item of items) this.#upsert(item, true);
  }

  save(item: Item): void {
    this.#upsert(item, false);
  }

  delete(id: string): void {
    this.#db.prepare(`DELETE FROM ${this.#table} WHERE id = ? AND NOT built_in`).run(id);
  }

  #upsert(item: Item, builtIn: boolean): void {
    this.#db
      .prepare(
        `INSERT INTO ${this.#table} (id, built_in, document) VALUES (?, ?, ?)
         ON CONFLICT (id) DO UPDATE SET document = excluded.document
         WHERE built_in = excluded.built_in AND document <> excluded.document`,
      )
      .run(item.id, Number(builtIn), JSON.stringify(item));
  }
}
