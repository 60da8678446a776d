const TABS = {
  Overview: 'Sales rose by a tenth',
  Activity: 'Four orders came in today',
  Members: 'Twelve people have access',
};
const FOLDERS = { Starred: '★', Sent: '✈', Drafts: '✎' };

export const Navigation = () => {
  const $tab = $('Overview');
  const $folder = $('Starred');

  return [
    _tabs({
      class: 'tabs-border',
      'aria-label': 'Project',
      items: Object.keys(TABS).map(label => ({
        label,
        controls: 'panel',
        active: () => $tab() === label,
        onclick: () => $tab(label),
      })),
    }),
    p({ id: 'panel', role: 'tabpanel', 'aria-label': $tab, class: 'px-3' }, () => TABS[$tab()]),
    _menu({
      class: 'w-full rounded-box bg-base-200',
      items: () =>
        Object.entries(FOLDERS).map(([label, icon]) => ({
          label,
          icon,
          active: $folder() === label,
          onclick: () => $folder(label),
        })),
    }),
    _accordion({ name: 'questions', title: 'Shipping', open: true }, 'Orders leave within two days'),
    _accordion({ name: 'questions', title: 'Returns' }, 'Send anything back within a month'),
  ];
};
