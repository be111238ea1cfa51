import { route } from '../../security/rules/route.ts';
import { figurePolicy } from './policy.ts';
import { figuresOf } from './weeks.ts';

export const figureRoutes = [
  route('GET /figures', { allow: figurePolicy.read, audit: null, handle: (call) => figuresOf(call, call.query.weeks) }),
];
