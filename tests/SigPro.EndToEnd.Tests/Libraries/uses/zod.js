import { z } from 'zod';

const person = z.object({ name: z.string().min(2), age: z.number().int() });
const { issues } = person.safeParse({ name: 'A', age: 1.5 }).error;
document.body.textContent = `${person.parse({ name: 'Ada', age: 36 }).name} ${issues.map(issue => issue.code)}`;
