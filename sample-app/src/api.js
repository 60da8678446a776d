/**
 * @typedef {object} Plant
 * @property {number} id
 * @property {string} name
 * @property {string} latin
 * @property {number} price
 * @property {string} light
 * @property {string} water
 * @property {boolean} petSafe
 * @property {string} shape
 * @property {number} hue
 * @property {string} story
 */

/** @typedef {{ number: number, total: number }} Receipt */

// The URLs are relative to the page's <base>, so the shop runs under any path.

/**
 * @param {string} url
 * @param {RequestInit} options
 * @param {number} [expected] A status beside 200 that the caller deals with.
 */
async function request(url, options, expected) {
  const response = await fetch(url, options);
  if (!response.ok && response.status !== expected) throw new Error(`The shop answered ${response.status}.`);
  return response;
}

/** @type {(signal: AbortSignal) => Promise<Plant[]>} */
export const getPlants = async signal => (await request('api/plants', { signal })).json();

/** @type {(id: string, signal: AbortSignal) => Promise<Plant | null>} */
export const getPlant = async (id, signal) => {
  const response = await request(`api/plants/${encodeURIComponent(id)}`, { signal }, 404);
  return response.ok ? response.json() : null;
};

/** @type {(order: object) => Promise<Receipt>} */
export const placeOrder = async order => {
  const options = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(order) };
  const response = await request('api/orders', options, 400);
  const answer = await response.json();
  if (!response.ok)
    throw new Error(
      Object.values(answer.errors ?? {})
        .flat()
        .join(' ') || answer.title,
    );
  return answer;
};
