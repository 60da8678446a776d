// A side gives signal, computed, effect and scope. Every computed value is observed, so an eager and a lazy graph do
// the same work.

const range = count => Array.from({ length: count }, (_, index) => index);

export const casesOf = ({ signal, computed, effect, scope }) => {
  /** The time of `writes` writes to the source of a new graph, and a check of what its effects saw last. */
  const timed = (writes, expected, makeGraph) => () => {
    const source = signal(0);
    let seen = 0;
    const dispose = scope(() => void makeGraph(source, node => effect(() => void (seen += node()))));
    const started = performance.now();
    for (let value = 1; value <= writes; value++) {
      seen = 0;
      source(value);
    }
    const elapsed = performance.now() - started;
    dispose();
    if (seen !== expected) throw new Error(`The effects saw ${seen}, not ${expected}.`);
    return elapsed;
  };

  return {
    'Wide: 1,000 computed values, each with an effect': timed(300, 799_500, (source, observe) => {
      for (const index of range(1000)) observe(computed(() => source() + index));
    }),
    'Deep: a chain of 500': timed(1000, 1500, (source, observe) => {
      observe(range(500).reduce(previous => computed(() => previous() + 1), source));
    }),
    'Diamonds: 20 in a row, each 10 wide': timed(2000, 2090, (source, observe) => {
      observe(
        range(20).reduce(top => {
          const sides = range(10).map(index => computed(() => top() + index));
          return computed(() => sides.reduce((sum, side) => sum + side(), 0) / 10);
        }, source),
      );
    }),
    'Changing dependencies: 200 values that switch sources': timed(1000, 202_400, (source, observe) => {
      const leaves = range(8).map(index => signal(index));
      const sumOf = parity => leaves.reduce((sum, leaf, index) => (index % 2 === parity ? sum + leaf() : sum), 0);
      range(200).forEach(() => observe(computed(() => source() + sumOf(source() % 2))));
    }),
  };
};
