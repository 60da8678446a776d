export const ROW =
  '<tr><td class="id"></td><td class="label"><a></a></td>' +
  '<td class="actions"><a><span class="icon" aria-hidden="true">x</span></a></td>' +
  '<td class="rest"></td></tr>';
