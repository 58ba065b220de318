import { SCHEDULERS, type SchedulerId } from './registry.ts';

export type { SchedulerId };

export const SCHEDULER_IDS = Object.keys(SCHEDULERS) as [SchedulerId, ...SchedulerId[]];
