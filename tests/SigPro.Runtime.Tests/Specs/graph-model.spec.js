// Random graphs against a model that computes every value from nothing after each step.
import { $, batch, memo, onCleanup, root } from 'sigpro/core';
import { equal, productionSpec, seeded, takeOutput } from './harness.js';

const SIGNALS = 5;

/**
 * A node reads its test, then one of two lists, so that its dependencies change. Small values make equal results
 * common.
 */
const evaluate = (node, get) => {
  const inputs = get(node.test) % 2 ? node.odd : node.even;
  const sum = inputs.reduce((total, input) => total + get(input), 0);
  return node.throwsAt === sum ? 'throws' : sum % 4;
};

const check = seed => {
  const random = seeded(seed);
  const note = `Seed ${seed}.`;
  const values = Array.from({ length: SIGNALS }, () => random(4));
  const readers = values.map(value => $(value));
  const nodes = [];
  let log = [];

  for (let id = SIGNALS; id < SIGNALS + 3 + random(25); id++) {
    const inputs = () => Array.from({ length: random(4) }, () => random(id));
    const lazy = random(4) === 0;
    const node = {
      id,
      lazy,
      test: random(id),
      odd: inputs(),
      even: inputs(),
      throwsAt: lazy || random(5) ? -1 : random(5),
      live: true,
      inner: 0,
    };
    let first = true;
    const body = () => {
      const seen = [];
      log.push({ id, seen });
      if (!lazy) {
        node.inner++;
        onCleanup(() => node.inner--);
      }
      const result = evaluate(node, input => (seen.push([input, readers[input]()]), seen.at(-1)[1]));
      node.seen = seen;
      if (result === 'throws' && !first) throw Error(`node ${id}`);
      first = false;
      return result === 'throws' ? 0 : result;
    };
    root(dispose => {
      node.dispose = dispose;
      readers.push(lazy ? memo(body) : $(body));
    });
    nodes.push(node);
    values.push(0);
  }

  /** A node that throws or has ended keeps its last result. */
  const recompute = () => {
    for (const node of nodes) {
      const result = node.live && evaluate(node, input => values[input]);
      if (node.live && result !== 'throws') values[node.id] = result;
    }
  };
  recompute();

  for (let step = 0; step < 40; step++) {
    const victim = nodes[random(nodes.length)];
    if (random(10) === 0) {
      readers[victim.id]();
      victim.dispose();
      victim.live = false;
    }

    const before = nodes.map(node => node.seen);
    const writes = Array.from({ length: 1 + random(3) }, () => [random(SIGNALS), random(4)]);
    for (const [id, value] of writes) values[id] = value;
    recompute();
    log = [];
    let errors = 0;
    try {
      if (writes.length === 1) readers[writes[0][0]](writes[0][1]);
      else batch(() => writes.forEach(([id, value]) => readers[id](value)));
    } catch {
      errors++;
    }

    const due = nodes.filter(
      (node, index) => node.live && !node.lazy && before[index].some(([input, value]) => values[input] !== value),
    );
    const ran = log.map(entry => entry.id).sort((a, b) => a - b);
    equal(
      ran.filter(id => !nodes[id - SIGNALS].lazy),
      due.map(node => node.id),
      `Exactly the changed ones run. ${note}`,
    );
    equal(ran, [...new Set(ran)], `None runs twice. ${note}`);
    for (const { seen } of log)
      for (const [input, value] of seen) equal(value, values[input], `No old value is seen. ${note}`);
    equal(
      errors + takeOutput().length,
      due.filter(node => evaluate(node, input => values[input]) === 'throws').length,
      `No error is lost. ${note}`,
    );
    for (const node of nodes) {
      if (!node.lazy || random(3) === 0) equal(readers[node.id](), values[node.id], `Node ${node.id}. ${note}`);
      if (!node.lazy) equal(node.inner, node.live ? 1 : 0, `Each run is cleaned up once. ${note}`);
    }
  }
};

productionSpec('random graphs, writes, batches, branches, disposals and throws match the model', () => {
  for (let seed = 1; seed <= 400; seed++) check(seed * 7919);
});
