/** @typedef {{ day: string, celsius: number, summary: string }} Forecast */

/** @type {(url: string, signal: AbortSignal) => Promise<any>} */
const get = async (url, signal) => {
  const response = await fetch(url, { signal });
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  return response.json();
};

/** @type {(signal: AbortSignal) => Promise<Forecast[]>} */
export const getWeek = signal => get('api/forecast', signal);

/** @type {(day: string, signal: AbortSignal) => Promise<Forecast>} */
export const getDay = (day, signal) => get(`api/forecast/${encodeURIComponent(day)}`, signal);
