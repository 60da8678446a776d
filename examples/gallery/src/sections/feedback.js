import { when } from 'sigpro';

export const Feedback = () => {
  const $warned = $(true);
  const $uploaded = $(40);

  return [
    _alert({ type: 'info', icon: '★' }, 'A new version is ready'),
    when($warned, () => _alert({ type: 'warning', ondismiss: () => $warned(false) }, 'The trial ends in three days')),
    _progress({ label: 'Upload', class: 'progress-primary', $value: $uploaded }),
    div(
      { class: 'flex flex-wrap gap-2' },
      _button({ onclick: () => $uploaded(percent => (percent + 20) % 120) }, 'Advance'),
      _button({ onclick: () => _toast({ type: 'success' }, 'Changes saved') }, 'Show a toast'),
    ),
  ];
};
