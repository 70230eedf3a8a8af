import { z } from 'zod';

export const rectSchema = z
  .tuple([z.number(), z.number(), z.number(), z.number()])
  .refine(
    ([left, top, right, bottom]) => left <= right && top <= bottom,
    'A rectangle must be [left, top, right, bottom]',
  );
