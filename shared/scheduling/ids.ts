export const SCHEDULER_IDS = [
  'fixed',
  'list',
  'lpt',
  'multifit',
  'lfj',
  'rounding',
  'matching',
  'preemptive',
  'best',
  'exact',
  'exact-split',
] as const;

export type SchedulerId = (typeof SCHEDULER_IDS)[number];
