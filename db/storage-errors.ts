import { StorageError } from '../shared/errors.ts';

export const DATABASE_FILE = 'pon-planner.db';

const CHOOSE_ANOTHER = 'or choose another folder with --data-dir.';

export function damagedDatabase(dataDir: string): StorageError {
  return new StorageError(
    `The database in ${dataDir} is damaged, and was left as it is. ` +
      `Move the files named ${DATABASE_FILE}* away to start afresh or to put a backup in their place, ${CHOOSE_ANOTHER}`,
  );
}

/** By the code that SQLite or the system gives. */
const EXPLANATIONS: [code: RegExp, explain: (dataDir: string) => string][] = [
  [
    /^(SQLITE_FULL|SQLITE_IOERR_SHMSIZE|ENOSPC|EDQUOT|EFBIG)$/,
    (dir) => `The disk that holds ${dir} is full. Nothing that was saved is lost. Free some space and try again.`,
  ],
  [
    /^(SQLITE_(READONLY|CANTOPEN|PERM)\w*|EACCES|EPERM|EROFS)$/,
    (dir) => `The folder ${dir} is read-only or closed to you. Allow writing to it and its files, ${CHOOSE_ANOTHER}`,
  ],
  [/^(ENOTDIR|EEXIST)$/, (dir) => `${dir} cannot be a folder, since a file is in the way. Move it, ${CHOOSE_ANOTHER}`],
  [/^SQLITE_(CORRUPT|NOTADB)/, (dir) => damagedDatabase(dir).message],
  [/^SQLITE_BUSY/, (dir) => `Another program keeps the database in ${dir} locked. Close it and try again.`],
  [
    /^(SQLITE_IOERR\w*|EIO)$/,
    (dir) => `The disk that holds ${dir} failed to read or write. Check that it is connected and not full.`,
  ],
];

/** A `StorageError` where the disk or the database is the cause, and otherwise the error itself. */
export function explainStorageFailure(error: unknown, dataDir: string): unknown {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  const explain = EXPLANATIONS.find(([pattern]) => pattern.test(code))?.[1];
  return explain ? new StorageError(explain(dataDir), { cause: error }) : error;
}
