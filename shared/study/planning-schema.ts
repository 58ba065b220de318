import { z } from 'zod';
import { LIMITS } from '../limits.ts';

const delayUs = z.number().positive().max(1e9).optional();

export const targetsSchema = z.strictObject({
  meanDelayUs: delayUs,
  p50DelayUs: delayUs,
  p99DelayUs: delayUs,
  p999DelayUs: delayUs,
  maxDelayUs: delayUs,
  lossRatio: z.number().min(0).max(1).optional(),
});

export type Targets = z.infer<typeof targetsSchema>;
export type TargetName = keyof Targets;

export const planningSchema = z.strictObject({
  /** The day on which a load scale of 1 holds. By default, the day of the run. */
  today: z.iso.date().optional(),
  growthPercentPerYear: z.number().gt(-100).max(1000).optional(),
  horizonYear: z.int().min(2000).max(2200).optional(),
});

export const REPORT_SECTIONS = [
  'topology',
  'hardware',
  'traffic',
  'comparison',
  'options',
  'worst-onus',
  'method',
] as const;

export const reportOptionsSchema = z.strictObject({
  title: z.string().max(LIMITS.nameLength).optional(),
  author: z.string().max(LIMITS.nameLength).optional(),
  paper: z.enum(['A4', 'Letter']).optional(),
  /** What follows the first page, which is always there. */
  sections: z.array(z.enum(REPORT_SECTIONS)).optional(),
});

export type ReportOptions = z.infer<typeof reportOptionsSchema>;
