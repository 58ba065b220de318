import { InputError } from '../errors.ts';
import type { ByteSource } from '../tables/byte-source.ts';
import { captureFormatOf, readCapture } from './captures/read-capture.ts';
import type { Reading } from './reading.ts';
import type { TraceRecords } from './records.ts';

/** Reads a capture by its content. */
export async function readTrace(source: ByteSource, reading: Reading): Promise<TraceRecords> {
  const capture = captureFormatOf(source.head);
  if (capture) return readCapture(capture, source, reading);
  throw new InputError({ place: '', message: 'It is not a capture.', remedy: 'Choose a pcap or pcapng file.' });
}
