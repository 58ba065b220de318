import { InputError } from '../../../shared/errors.ts';
import type { ByteSource } from '../../../shared/tables/byte-source.ts';
import type { Reading } from '../../../shared/traces/reading.ts';
import { openFileSource, type OnProgress } from './file-source.ts';

const READ_FAULTS: Record<string, [message: string, remedy: string]> = {
  ENOENT: ['There is no such file.', 'Check its name and folder.'],
  ENOTDIR: ['There is no such file.', 'Check its name and folder.'],
  ENAMETOOLONG: ['There is no such file.', 'Check its name and folder.'],
  EACCES: ['It may not be read.', 'Check its permissions.'],
  EPERM: ['It may not be read.', 'Check its permissions.'],
  EBUSY: ['Another program holds it open.', 'Close it there and try again.'],
};

/** Runs a reader on a file. Errors do not name the file, since only the caller knows it by the user's name for it. */
export async function readFile<Result>(
  path: string,
  reading: Reading,
  reader: (source: ByteSource, reading: Reading) => Promise<Result>,
  onProgress?: OnProgress,
): Promise<Result> {
  try {
    return await reader(await openFileSource(path, reading.warnings, onProgress), reading);
  } catch (error) {
    const fault = READ_FAULTS[(error as NodeJS.ErrnoException).code ?? ''];
    throw fault ? new InputError({ place: '', message: fault[0], remedy: fault[1] }) : error;
  }
}
