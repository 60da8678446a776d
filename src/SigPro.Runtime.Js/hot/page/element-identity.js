// The evidence that an element of the new code is the one that the user typed in.

import { isSimilar } from '../values/identity.js';

/** @typedef {Record<'tag' | 'type' | 'id' | 'name' | 'value' | 'placeholder' | 'label' | 'class', string>} Traits */

/** Each rule names the traits that have to be equal, from the most telling on. @type {(keyof Traits)[][]} */
const RULES = [
  ['id'],
  ['name', 'value', 'placeholder', 'label', 'class'],
  ['name', 'value'],
  ['name'],
  ['placeholder'],
  ['label'],
  ['class'],
  ['tag'],
];

/** @param {Element} element @returns {Traits} */
export const describeElement = element => {
  /** @param {string} name */
  const attribute = name => element.getAttribute(name) ?? '';
  const label = /** @type {HTMLInputElement} */ (element).labels?.[0]?.textContent ?? '';
  return {
    tag: element.localName,
    type: attribute('type'),
    // The UI kit numbers the ids that it makes.
    id: attribute('id').replace(/^sigpro-\d+$/, ''),
    name: attribute('name'),
    value: /checkbox|radio/.test(attribute('type')) ? attribute('value') : '',
    placeholder: attribute('placeholder'),
    label: attribute('aria-label') || label.trim().slice(0, 100),
    class: attribute('class'),
  };
};

/**
 * Whether two elements that have no name or id in common are called differently.
 * @param {Traits} first
 * @param {Traits} second
 */
const contradict = (first, second) => {
  /** @param {keyof Traits} trait */
  const differ = trait => !!first[trait] && !!second[trait] && first[trait] !== second[trait];
  if (differ('id') || differ('name') || differ('value')) return true;
  if ((first.id && second.id) || (first.name && second.name)) return false;
  return /** @type {const} */ (['placeholder', 'label']).some(
    trait => differ(trait) && !isSimilar(first[trait], second[trait]),
  );
};

/**
 * Elements that look the same are paired in order, but only while their number stays.
 * @template {{ traits: Traits }} State
 * @param {State[]} states
 * @param {Element[]} elements
 */
export const matchElements = (states, elements) => {
  /** @type {Map<Element, State>} */
  const pairs = new Map();
  const old = new Set(states);
  const fresh = new Set(elements.map(element => ({ element, traits: describeElement(element) })));
  for (const rule of RULES) {
    /** @param {{ traits: Traits }} item */
    const keyOf = ({ traits }) =>
      rule.some(trait => traits[trait]) && [traits.tag, traits.type, ...rule.map(trait => traits[trait])].join('\n');
    const candidates = Map.groupBy(fresh, keyOf);
    for (const [key, group] of Map.groupBy(old, keyOf)) {
      const others = candidates.get(key);
      if (!key || others?.length !== group.length) continue;
      group.forEach((state, index) => {
        if (contradict(state.traits, others[index].traits)) return;
        pairs.set(others[index].element, state);
        old.delete(state);
        fresh.delete(others[index]);
      });
    }
  }
  return pairs;
};
