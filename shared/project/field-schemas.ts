import { z } from 'zod';

export const id = z.string().regex(/^[\w-]{1,40}$/);
export const name = z.string().trim().min(1, 'A name is needed').max(200);
export const count = z.number().int().min(0);
