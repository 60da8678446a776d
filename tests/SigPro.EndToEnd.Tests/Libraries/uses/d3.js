import * as d3 from 'd3';

const values = [3, 9, 6];
const height = d3
  .scaleLinear()
  .domain([0, d3.max(values)])
  .range([0, 90]);
d3.select('body')
  .selectAll('p')
  .data(values)
  .join('p')
  .text(value => `${d3.format('.1f')(height(value))};`);
