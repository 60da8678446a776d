const PRODUCTS = ['Desk', 'Lamp', 'Chair', 'Shelf', 'Rug'];
const PAGE_SIZE = 5;
const ORDERS = Array.from({ length: 60 }, (_, index) => ({
  id: index + 1,
  product: PRODUCTS[index % 5],
  total: 9 + ((index * 73) % 240),
  paid: index % 3 > 0,
}));

const State = order => _badge({ class: order.paid ? 'badge-success' : 'badge-warning' }, order.paid ? 'Paid' : 'Open');

const COLUMNS = [
  { key: 'id', label: 'Order' },
  { key: 'product', label: 'Product' },
  { key: 'total', label: 'Total', render: order => `€${order.total}` },
  { key: 'paid', label: 'State', sortable: false, render: State },
];

export const Orders = () => {
  const $page = $(1);
  const rows = () => ORDERS.slice(($page() - 1) * PAGE_SIZE, $page() * PAGE_SIZE);

  return [
    _table({ class: 'table-zebra max-sm:table-xs', columns: COLUMNS, rowKey: 'id', rows }),
    _pagination({ class: 'self-center', $page, pages: ORDERS.length / PAGE_SIZE }),
  ];
};
