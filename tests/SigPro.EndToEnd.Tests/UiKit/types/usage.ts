import { $ } from 'sigpro';
import { UI } from 'sigpro/plugins';
import { _button, _form, _input, _modal, _select, _table, _toast } from 'sigpro/ui';

$.plugin(UI);

_button(
  { $loading: $(false), class: () => 'btn-sm', onclick: event => event.currentTarget.disabled },
  'Save',
).disabled = true;
_input({ label: 'Name', $value: $(''), $error: () => false, oninput: event => event.currentTarget.value });
_select({ options: [{ value: 1, label: 'One' }], $value: $(1) });
const $rows = $([{ total: 1 }]);
_table({ rows: $rows, columns: [{ key: 'total', render: row => row.total.toFixed(2) }] });
_form({ onsubmit: (event, data) => [event.submitter, data.get('a')], $busy: $(false) });
_toast('Saved').dismiss();
_badge({ class: 'badge-info' }, _themeSwitch());

// @ts-expect-error A modal needs its signal.
_modal({ title: 'Hello' });
// @ts-expect-error Loading is a boolean.
_button({ $loading: $('yes') });
// @ts-expect-error The rows have no such property.
_table({ rows: [{ total: 1 }], columns: [{ key: 'total', render: row => row.price }] });
// @ts-expect-error There is no such type.
_alert({ type: 'danger' });
