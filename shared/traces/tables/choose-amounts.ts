import { formatList } from '../../format.ts';
import { OpenQuestion, type Reading } from '../reading.ts';
import { unitOf, withoutDirection, type Amount } from './amounts.ts';

/** The traffic of one source. `fallback` is a rate, for the rows in which the volume is missing. */
export interface ChosenAmount {
  amount: Amount;
  fallback?: Amount;
}

export const BOTH_DIRECTIONS =
  'The file has both directions. Read "in", which is upstream at an OLT port; ' +
  'choose the direction "out" (--direction) if it was measured at the other end.';

const NAMES_IN_A_WARNING = 6;

function listOf(amounts: Amount[]): string {
  const names = amounts.slice(0, NAMES_IN_A_WARNING).map(({ title, column }) => `"${title || column.name}"`);
  return formatList(amounts.length > names.length ? [...names, `${amounts.length - names.length} more`] : names);
}

export function askForColumn(question: string, amounts: Amount[]): OpenQuestion {
  const names = [...new Set(amounts.map(({ column }) => column.name))];
  const choices = names.map((name) => ({ value: name, label: /^\d+$/.test(name) ? `Column ${name}` : name }));
  return new OpenQuestion('', { option: 'columns', question, choices });
}

export function isTraffic(amount: Amount): boolean {
  const { meanings, hasOtherUnit } = amount;
  const isPerPacket = meanings.has('other') && meanings.has('filler') && /per/i.test(amount.title);
  return !meanings.has('never') && !hasOtherUnit && !isPerPacket && (!meanings.has('other') || Boolean(unitOf(amount)));
}

/** Keeps those that pass, unless none does. */
function prefer(amounts: Amount[], test: (amount: Amount) => boolean): Amount[] {
  const passing = amounts.filter(test);
  return passing.length > 0 ? passing : amounts;
}

/** Among many named columns without a direction, one without its counterpart has none either. */
function isOnlyInName(amount: Amount, all: Amount[]): boolean {
  if (!amount.direction || !amount.subject) return false;
  const named = all.filter((other) => other.subject && isTraffic(other));
  const hasCounterpart = named.some(
    (other) => other.subject === amount.subject && other.direction !== amount.direction,
  );
  return !hasCounterpart && named.filter(({ direction }) => direction).length * 2 < named.length;
}

function inDirection(amounts: Amount[], reading: Reading): Amount[] {
  const { options, detected, warnings } = reading;
  const wanted = options.direction ?? 'in';
  const directed = amounts.filter(({ direction }) => direction);
  const [matching, opposite] = [true, false].map((is) =>
    directed.filter(({ direction }) => (direction === wanted) === is),
  );
  if (directed.length === 0) return amounts;
  if (matching.length === 0) {
    const plain = amounts.filter(({ direction }) => !direction);
    if (plain.length > 0 && opposite.every(({ subject }) => !subject)) {
      throw askForColumn(`No column holds the "${wanted}" direction. Which is upstream?`, amounts);
    }
    warnings.push(`Read ${listOf(opposite)} as upstream, since the file has no "${wanted}" direction.`);
    return amounts;
  }
  detected.direction = wanted;
  if (opposite.length === 0) {
    // Beside one direction, a column of the same subject and no direction is the total.
    const subjects = new Set(['', ...matching.map(({ subject }) => subject)]);
    return amounts.filter(({ direction, subject }) => direction || !subjects.has(subject));
  }
  if (!options.direction && opposite.some(({ cells }) => cells.some((cell) => /[1-9]/.test(cell)))) {
    warnings.push(BOTH_DIRECTIONS);
  }
  return matching;
}

/** Lower is better: a mean before an extreme, a volume before a rate, and exact figures before rounded ones. */
function rank(amount: Amount): number {
  const { meanings, cells, cellUnit } = amount;
  const unit = unitOf(amount);
  const faults = [cells.length === 0, meanings.has('extreme'), !unit, unit?.isRate, cellUnit, !meanings.has('volume')];
  return faults.reduce((sum: number, fault) => 2 * sum + (fault ? 1 : 0), 0);
}

function bestOfSubject(amounts: Amount[]): ChosenAmount {
  const [amount, ...others] = amounts.toSorted((a, b) => rank(a) - rank(b));
  const isRate = (other: Amount): boolean => unitOf(other)?.isRate === true && !other.meanings.has('extreme');
  const fallback = isRate(amount) ? undefined : others.find((other) => isRate(other) && other.metric === amount.metric);
  return { amount, fallback };
}

/** Of everything numeric, the upstream traffic: once for each source, without totals, extremes or the other direction. */
export function chooseAmounts(amounts: Amount[], reading: Reading): ChosenAmount[] {
  const all = amounts.map((amount) => (isOnlyInName(amount, amounts) ? withoutDirection(amount) : amount));
  const traffic = all.filter(isTraffic);
  const isStated = (amount: Amount): boolean => Boolean(unitOf(amount)) || amount.cells.every((cell) => cell === '0');
  const stated = traffic.some(unitOf) ? traffic.filter(isStated) : traffic;
  const directed = inDirection(stated, reading);
  const isAggregate = ({ meanings, subject }: Amount): boolean =>
    /^(all|all onus|onus|pon|port|pon port)?$/.test(subject) &&
    (meanings.has('total') || meanings.has('mean') || meanings.has('extreme'));
  const sources = directed.some((amount) => amount.subject && !isAggregate(amount))
    ? prefer(directed, (amount) => !isAggregate(amount))
    : directed;
  const groups = Map.groupBy(sources, ({ subject, column, title }) => (title ? subject : column.name));
  const chosen = [...groups.values()].map(bestOfSubject);

  // What goes without saying is left out in silence: the other direction, and the same figure in another form.
  const isTwin = (amount: Amount): boolean =>
    chosen.some(({ amount: kept }) => kept.subject === amount.subject && kept.title !== amount.title);
  const isRead = (amount: Amount): boolean =>
    chosen.some(({ amount: kept }) => kept.cells.every((cell, index) => cell === amount.cells[index]));
  const leftOut = all.filter(
    (amount) =>
      !chosen.some((kept) => kept.amount === amount) && !amount.direction && !isTwin(amount) && !isRead(amount),
  );
  if (chosen.length > 0 && leftOut.length > 0 && reading.detected.kind === 'intervals') {
    reading.warnings.push(`Left out ${listOf(leftOut)}, as not the upstream traffic of a source.`);
  }
  const extremes = chosen
    .map(({ amount }) => amount)
    .filter(({ meanings, subject }) => meanings.has('extreme') && !subject);
  if (extremes.length > 0) reading.warnings.push(`Read ${listOf(extremes)} as a mean, since the file has no other.`);
  return chosen;
}
