import { addDays, differenceInDays, format, parseISO } from 'date-fns';

const start = parseISO('2024-02-27');
const end = addDays(start, 3);
document.body.textContent = `${format(end, 'EEEE d MMMM yyyy')}, ${differenceInDays(end, start)} days on`;
