import { config } from 'zod';

// Building a schema makes zod try `eval`, which the CSP reports as an error. Only a later import is sure to run after this.
config({ jitless: true });
void import('./main.ts');
