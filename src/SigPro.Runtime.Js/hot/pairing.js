/**
 * Finds for each new item the old one that it stands for. Each rule names a trait; items that share it are paired in order,
 * and the next rule gets those that are left. A rule that gives `undefined` passes over that item.
 * @template Old, New
 * @param {Iterable<Old>} oldItems
 * @param {Iterable<New>} newItems
 * @param {((item: Old | New) => unknown)[]} rules
 */
export const pairUp = (oldItems, newItems, rules) => {
  /** @type {Map<New, Old>} */
  const pairs = new Map();
  const unpaired = new Set(oldItems);
  const wanting = new Set(newItems);
  for (const traitOf of rules) {
    /** @type {Map<unknown, Old[]>} */
    const byTrait = new Map();
    for (const item of [...unpaired].reverse()) {
      const trait = traitOf(item);
      if (trait !== undefined) (byTrait.get(trait) ?? byTrait.set(trait, []).get(trait))?.push(item);
    }
    for (const item of wanting) {
      const old = byTrait.get(traitOf(item))?.pop();
      if (old === undefined) continue;
      pairs.set(item, old);
      unpaired.delete(old);
      wanting.delete(item);
    }
  }
  return pairs;
};
