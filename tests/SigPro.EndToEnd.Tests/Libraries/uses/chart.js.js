import { BarController, BarElement, CategoryScale, Chart, LinearScale } from 'chart.js';

Chart.register(BarController, BarElement, CategoryScale, LinearScale);
const chart = new Chart(document.body.appendChild(document.createElement('canvas')), {
  type: 'bar',
  data: { labels: ['a', 'b'], datasets: [{ data: [4, 10] }] },
  options: { animation: false },
});
document.body.append(`${chart.getDatasetMeta(0).data.length} bars up to ${chart.scales.y.max}`);
