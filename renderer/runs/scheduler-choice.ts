import type { Profile } from '../../shared/hardware/profile.ts';
import { SCHEDULER_IDS, type SchedulerId } from '../../shared/scheduling/ids.ts';
import { STUDY_DEFAULTS } from '../../shared/study/defaults.ts';
import { appliesToPolling } from '../../shared/study/resolve-dba.ts';
import { POLLING_MODES, type Polling, type Study } from '../../shared/study/study.ts';

export interface SchedulerChoice {
  scheduler: SchedulerId;
  /** `null` in the ITU family. */
  polling: Polling | null;
}

export const WHEN_TO_PICK: Partial<Record<SchedulerId, string>> = {
  fixed: 'The baseline: what fixed lasers give, with nothing to buy.',
  list: 'The simplest use of tunable lasers, and the one that suits interleaved polling.',
  lpt: 'A sound first choice for tunable lasers.',
  multifit: 'To see if tighter packing than lpt gains anything.',
  lfj: 'Where ONUs differ in the wavelengths that they can use.',
  rounding: 'For limited access, where the OLT cannot split a grant.',
  matching: 'Where mean delay matters more than the length of the cycle.',
  preemptive: 'Where a few heavy ONUs leave the wavelengths uneven, and guards are short.',
  best: 'To learn the most that scheduling can gain. It is the slowest to simulate.',
};

export const sameChoice = (a: SchedulerChoice, b: SchedulerChoice): boolean =>
  a.scheduler === b.scheduler && a.polling === b.polling;

const withoutRepeats = (choices: SchedulerChoice[]): SchedulerChoice[] =>
  choices.filter((choice, index) => choices.findIndex((other) => sameChoice(other, choice)) === index);

export function pollingOf({ dba }: Study, { family }: Profile): Polling | null {
  return family === 'epon' ? (dba?.polling ?? STUDY_DEFAULTS.polling) : null;
}

/** What the study compares. Unlike a run, it takes entries that cannot work, so that they can be unticked. */
export function choicesOf(study: Study, ownPolling: Polling | null): SchedulerChoice[] {
  const entries = study.schedulers ?? STUDY_DEFAULTS.schedulers.filter((id) => appliesToPolling(id, ownPolling));
  const choices = entries.map((entry) =>
    typeof entry === 'string'
      ? { scheduler: entry, polling: ownPolling }
      : { ...entry, polling: ownPolling && entry.polling },
  );
  return withoutRepeats(choices);
}

/** In the order of the table, whatever the order of ticking, so that ticking and unticking leaves no trace. */
export function toEntries(choices: SchedulerChoice[], ownPolling: Polling | null): Study['schedulers'] {
  const place = ({ scheduler, polling }: SchedulerChoice): number =>
    POLLING_MODES.indexOf(polling ?? 'cycle') * SCHEDULER_IDS.length + SCHEDULER_IDS.indexOf(scheduler);
  return withoutRepeats(choices)
    .sort((a, b) => place(a) - place(b))
    .map(({ scheduler, polling }) => (polling === null || polling === ownPolling ? scheduler : { scheduler, polling }));
}

/** Schedulers follow the OLT to its new polling mode where they apply to it, and else keep the old one. */
export function withPollingChanged(choices: SchedulerChoice[], from: Polling, to: Polling): SchedulerChoice[] {
  return choices.map((choice) =>
    choice.polling === from && appliesToPolling(choice.scheduler, to) ? { ...choice, polling: to } : choice,
  );
}
