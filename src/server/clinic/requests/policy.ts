import { staff } from '../people/rules.ts';

export const requestPolicy = { answer: staff };
