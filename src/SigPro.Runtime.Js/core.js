export { $ } from './sigpro.js';

export { context } from './reactive/context.js';
export { batch, untrack } from './reactive/graph.js';
export { memo } from './reactive/memo.js';
export { onCleanup, onMount, root } from './reactive/owners.js';
export { persisted } from './reactive/persisted.js';
export { resource } from './reactive/resource.js';
export { store } from './reactive/store.js';
export { watch } from './reactive/watch.js';

export { bind } from './dom/bind.js';
export { boundary } from './dom/boundary.js';
export { each } from './dom/each.js';
export { element } from './dom/element.js';
export { match, when } from './dom/flow.js';
export { mathml, svg, tags } from './dom/namespaces.js';
export { portal } from './dom/portal.js';
export { rawHtml } from './dom/raw-html.js';
export * from './dom/tags.js';

export { browserHistory } from './router/history.js';
export { layout } from './router/layout.js';
export { query, redirect } from './router/navigation.js';
