export interface Forecast {
  day: string;
  celsius: number;
  summary: string;
}

async function get<T>(url: string, signal: AbortSignal): Promise<T> {
  const response = await fetch(url, { signal });
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  return (await response.json()) as T;
}

export const getWeek = (signal: AbortSignal) => get<Forecast[]>('api/forecast', signal);

export const getDay = (day: string, signal: AbortSignal) =>
  get<Forecast>(`api/forecast/${encodeURIComponent(day)}`, signal);
