import { z } from 'zod';

// The page's policy forbids compiling code at run time. This must run before any schema is made.
z.config({ jitless: true });
