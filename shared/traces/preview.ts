import type { LaserKind } from '../hardware/profile.ts';
import type { ReadOptions } from './read-options.ts';
import type { TraceSummary } from './trace.ts';

/** Something that the file leaves open and that is never guessed. */
export interface ReadQuestion {
  option: keyof ReadOptions;
  question: string;
  choices: { value: string; label: string }[];
}

export interface TracePreview {
  detected: ReadOptions;
  columnNames: string[];
  questions: ReadQuestion[];
  /** Absent while a question is open. */
  summary?: TraceSummary;
}

export interface OnuListRow {
  name: string;
  distanceKm?: number;
  splitter?: string;
  laser?: LaserKind;
  eligible?: number[];
  tierMbps?: number;
}

export interface OnuListPreview {
  rows: OnuListRow[];
  questions: ReadQuestion[];
  warnings: string[];
}
