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

// All orders are sorted before a page is cut from them, as a server would do it.
const ordersOn = (page, { key, descending }) =>
  ORDERS.toSorted((one, other) => ((one[key] > other[key]) - (one[key] < other[key])) * (descending ? -1 : 1)).slice(
    (page - 1) * PAGE_SIZE,
    page * PAGE_SIZE,
  );

export const Orders = () => {
  const $page = $(1);
  const $sort = $({ key: 'id', descending: false });
  const rows = () => ordersOn($page(), $sort());

  return [
    _table({ class: 'table-zebra max-sm:table-xs', columns: COLUMNS, rowKey: 'id', rows, $sort, sortedByCaller: true }),
    _pagination({ class: 'self-center', $page, pages: ORDERS.length / PAGE_SIZE }),
  ];
};
