/** @typedef {import('../types/ui.js').ProblemDetails} ProblemDetails */

/**
 * The problem details that a handler's result stands for, or null when it went well.
 * @param {unknown} result A response, problem details, or anything else.
 * @returns {Promise<ProblemDetails | null>}
 */
export const problemOf = async result => {
  if (!(result instanceof Response)) return Object(result).errors && typeof result === 'object' ? result : null;
  if (result.ok) return null;
  const body = await result
    .clone()
    .json()
    .catch(() => null);
  if (typeof body === 'string') return { detail: body };
  if (body?.errors || body?.title || body?.detail) return body;
  // Without [ApiController], BadRequest(ModelState) sends the errors bare.
  const isModelState =
    body && !Array.isArray(body) && Object.values(body).length && Object.values(body).every(Array.isArray);
  return isModelState ? { errors: body } : { status: result.status };
};

/**
 * One spelling for "Lines[0].UnitPrice", "$.lines[0].unitPrice" and "lines.0.unit_price".
 * @param {string} name
 */
const normalize = name =>
  name
    .toLowerCase()
    .replace(/[_-]/g, '')
    .split(/[$.[\]]/)
    .filter(Boolean)
    .join('.');

/**
 * The controls that a key of `errors` names. One name may have the other's model prefix, as in "Input.Email" and
 * "email".
 * @param {HTMLFormElement} form
 * @param {string} key
 */
export const controlsNamed = (form, key) => {
  const wanted = normalize(key);
  const named = /** @type {HTMLInputElement[]} */ ([
    ...form.querySelectorAll('input[name], select[name], textarea[name]'),
  ]);
  const exact = named.filter(control => normalize(control.name) === wanted);
  if (exact.length) return exact;
  /** @type {(long: string, short: string) => boolean} */
  const hasPrefix = (long, short) => long.includes('.') && long.slice(long.indexOf('.') + 1) === short;
  const near = named.filter(
    control => hasPrefix(wanted, normalize(control.name)) || hasPrefix(normalize(control.name), wanted),
  );
  return new Set(near.map(control => control.name)).size === 1 ? near : [];
};
