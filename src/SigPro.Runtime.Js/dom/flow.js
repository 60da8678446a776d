import { draw, signal, unwrap } from '../reactive/signal.js';

/**
 * A child that draws the branch that `choose` names, anew only when the name changes. It is a function, and does its
 * work only once it is drawn, so that it can be put away and drawn again like any other child.
 * @template Name
 * @param {() => Name} choose
 * @param {(name: Name) => unknown} branchOf
 */
const branching = (choose, branchOf) => () => {
  const $name = signal(choose);
  return () => draw(branchOf($name()));
};

/** @type {typeof import('../types/core.js').when} */
export const when = (test, then, otherwise) =>
  branching(
    () => !!unwrap(test),
    holds => (holds ? then : otherwise),
  );

/** @type {typeof import('../types/core.js').match} */
export const match = (value, /** @type {Record<PropertyKey, unknown>} */ cases) =>
  branching(
    () => {
      const name = unwrap(value);
      return Object.hasOwn(cases, name) ? name : 'default';
    },
    name => cases[name],
  );
