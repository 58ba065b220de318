import { z } from 'zod';

const text = z.string().max(500);

/** Settles what a file leaves open. Each field is a flag of `ponplan trace` and a choice in the import preview. */
export const readOptionsSchema = z.strictObject({
  kind: z.enum(['packets', 'flows', 'intervals']).optional(),
  unit: text.optional(),
  columns: z.array(text).optional(),
  direction: z.enum(['in', 'out']).optional(),
  dateOrder: z.enum(['dmy', 'mdy']).optional(),
  timeZone: text.optional(),
});

export type ReadOptions = z.infer<typeof readOptionsSchema>;
