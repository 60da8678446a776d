import dayjs from 'dayjs';
import relativeTime from 'dayjs/plugin/relativeTime';
import 'dayjs/locale/de';

dayjs.extend(relativeTime);
const day = dayjs('2024-03-01').locale('de');
document.body.textContent = `${day.format('D. MMMM YYYY')}, ${day.from('2024-03-04')}`;
