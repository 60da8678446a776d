import { chunk, debounce, groupBy } from 'lodash-es';

const show = debounce(text => {
  document.body.textContent = text;
});
show(JSON.stringify([chunk([1, 2, 3], 2), groupBy(['one', 'two', 'three'], 'length')]));
