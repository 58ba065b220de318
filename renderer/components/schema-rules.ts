import * as z from 'zod';
import type { NumberRules } from './parse-number.ts';

/** The limits of a schema's number as the props of a `NumberField`, so that a form takes just what a file may hold. */
export function rulesOf(schema: z.ZodType): NumberRules {
  const { type, minimum, maximum, exclusiveMinimum, exclusiveMaximum } = z.toJSONSchema(schema);
  const bound = (limit: unknown): number | undefined => (typeof limit === 'number' ? limit : undefined);
  return {
    min: minimum,
    max: maximum,
    above: bound(exclusiveMinimum),
    below: bound(exclusiveMaximum),
    integer: type === 'integer',
    required: !(schema instanceof z.ZodOptional),
  };
}
