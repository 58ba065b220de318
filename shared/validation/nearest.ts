import { distance } from 'fastest-levenshtein';
import { shorten } from '../format.ts';

const LONGEST_NAME = 60;
const MOST_LISTED = 24;

const simplified = (name: string): string =>
  name
    .slice(0, LONGEST_NAME)
    .toLowerCase()
    .replace(/[\s_-]/g, '');

/** The known name that was probably meant, if any is close. */
export function nearestName(given: string, known: readonly string[]): string | undefined {
  const wanted = simplified(given);
  let nearest: string | undefined;
  let fewestEdits = Infinity;
  for (const name of known) {
    const candidate = simplified(name);
    // A name that lacks only its end, such as its unit, beats one that is misspelt.
    const lacksOnlyItsEnd = wanted.length >= 3 && candidate.startsWith(wanted);
    const edits = distance(wanted, candidate) / (lacksOnlyItsEnd ? LONGEST_NAME : 1);
    if (edits < fewestEdits && edits <= Math.max(2, wanted.length / 3)) {
      nearest = name;
      fewestEdits = edits;
    }
  }
  return nearest;
}

/** A user's text, short enough for a message and on one line. */
export function quote(text: string): string {
  return JSON.stringify(shorten(text.slice(0, 10 * LONGEST_NAME), LONGEST_NAME));
}

/** The remedy for an unknown name: the nearest known one, then the choices. */
export function suggest(given: unknown, known: readonly string[]): string {
  const nearest = typeof given === 'string' ? nearestName(given, known) : undefined;
  const listed = known.slice(0, MOST_LISTED).join(', ') + (known.length > MOST_LISTED ? ', …' : '');
  const choices = known.length === 1 ? `Use ${listed}.` : `Use one of: ${listed}.`;
  return nearest === undefined ? choices : `Did you mean ${quote(nearest)}? ${choices}`;
}
