import { LIMITS } from '../../shared/limits.ts';
import { SMALLEST_FRAME_BYTES } from '../../shared/traffic/frames.ts';
import type { FrameShare } from '../../shared/traffic/source.ts';
import { type Parsed, parseNumber } from '../components/parse-number.ts';

export function formatFrameMix(frames: FrameShare[]): string {
  return frames.map(({ bytes, share }) => `${bytes}: ${share}`).join('; ');
}

/** Reads "64: 7; 594: 4; 1518: 1". */
export function parseFrameMix(text: string): Parsed<FrameShare[]> {
  const pairs = text.split(/;|,(?=\s*\d+\s*:)/).filter((pair) => pair.trim() !== '');
  if (pairs.length === 0 || pairs.length > LIMITS.frameSizes)
    return { error: `Enter 1 to ${LIMITS.frameSizes} sizes.` };
  const frames: FrameShare[] = [];
  for (const pair of pairs) {
    const [bytes, share, ...extra] = pair.split(':').map(parseNumber);
    if (!bytes || !share || share < 0 || extra.length > 0)
      return { error: 'Write each as size: share, such as 64: 7.' };
    if (!Number.isInteger(bytes) || bytes < SMALLEST_FRAME_BYTES || bytes > LIMITS.frameBytes) {
      return { error: `A size is a whole number from ${SMALLEST_FRAME_BYTES} to ${LIMITS.frameBytes} B.` };
    }
    frames.push({ bytes, share });
  }
  return { value: frames };
}
