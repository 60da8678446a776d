const SEATS = [
  { value: 1, label: 'One seat' },
  { value: 5, label: 'Five seats' },
  { value: 20, label: 'Twenty seats' },
];

export const Controls = () => {
  const values = {
    team: $(''),
    seats: $(5),
    notes: $(''),
    volume: $(30),
    yearly: $(false),
    digest: $(true),
    alerts: $(false),
  };
  const teamError = () => values.team().includes(' ') && 'Leave out the spaces';

  return [
    _input({
      label: 'Team',
      tip: 'Becomes part of your address',
      placeholder: 'design',
      $value: values.team,
      $error: teamError,
    }),
    _select({ label: 'Seats', options: SEATS, $value: values.seats }),
    _textarea({ label: 'Notes', $value: values.notes }),
    _range({ label: 'Volume', min: 0, max: 100, step: 10, $value: values.volume }),
    _fieldset(
      { legend: 'Billing' },
      _radio({ name: 'billing', label: 'Monthly', value: false, $value: values.yearly }),
      _radio({ name: 'billing', label: 'Yearly', value: true, $value: values.yearly }),
    ),
    _checkbox({ label: 'Weekly digest', $value: values.digest }),
    _toggle({ label: 'Instant alerts', $value: values.alerts }),
    code({ id: 'values', dir: 'ltr', class: 'rounded-box bg-base-200 p-3 text-xs' }, () =>
      Object.entries(values)
        .map(([name, $value]) => `${name}=${JSON.stringify($value())}`)
        .join(' '),
    ),
  ];
};
