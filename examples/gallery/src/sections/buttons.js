const row = (...children) => div({ class: 'flex flex-wrap items-center gap-2' }, children);

export const Buttons = () => {
  const $saving = $(false);
  const $unread = $(3);
  const $renaming = $(false);
  const $name = $('Quarterly report');
  const $action = $('none');

  return [
    row(
      _button({ class: 'btn-primary', $loading: $saving, onclick: () => $saving(true) }, 'Save'),
      _button({ $disabled: () => !$saving(), onclick: () => $saving(false) }, 'Stop'),
      _button(
        { icon: '✉', badge: $unread, badgeClass: 'badge-neutral', onclick: () => $unread(count => count + 1) },
        'Inbox',
      ),
      _tooltip({ tip: 'Copies the link' }, _button({ class: 'btn-outline', onclick: () => $action('share') }, 'Share')),
    ),
    row(
      _dropdown({ label: 'Actions ▾' }, [
        li(button({ onclick: () => $action('archive') }, 'Archive')),
        li(a({ onclick: () => $action('duplicate') }, 'Duplicate')),
        li(button({ onclick: () => $renaming(true) }, 'Rename…')),
      ]),
      _button({ onclick: () => $renaming(true) }, 'Open dialog'),
      _modal(
        { $open: $renaming, title: 'Rename the document' },
        _input({ label: 'Document name', $value: $name }),
        div({ class: 'modal-action' }, _button({ class: 'btn-primary', onclick: () => $renaming(false) }, 'Done')),
      ),
    ),
    p({ id: 'last-action' }, $name, ', last action: ', $action),
    row(
      _badge('Draft'),
      _badge({ class: 'badge-primary' }, 'New'),
      _badge({ class: 'badge-success' }, 'Paid'),
      _badge({ class: 'badge-warning' }, 'Late'),
    ),
  ];
};
