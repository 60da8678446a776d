import { hot } from './dev/hot.js';
import { checkComponent } from './dev/warnings.js';
import { build } from './dom/html.js';
import { MATHML, SVG } from './dom/namespaces.js';
import { untrack } from './reactive/graph.js';

// Children are made before their parent, so the name alone has to tell the namespace.
const SVG_NAMES = new RegExp(
  '^(svg|g|defs|desc|metadata|symbol|use|switch|view|image|foreignObject|' +
    'path|rect|circle|ellipse|line|polyline|polygon|text|' +
    'textPath|tspan|marker|mask|clipPath|pattern|linearGradient|radialGradient|stop|filter|fe[A-Z]\\w+|' +
    'animate|animateMotion|animateTransform|mpath|set)$',
);
const MATHML_NAMES = new RegExp(
  '^(math|semantics|annotation(-xml)?|' +
    'm(i|n|o|s|text|space|row|frac|sqrt|root|style|error|padded|phantom|sub|sup|subsup|' +
    'under|over|underover|multiscripts|prescripts|table|tr|td))$',
);

/** HTML and SVG both have these. Each starts as HTML, and is made again from its props when an SVG parent takes it. */
const SHARED_NAMES = /^(a|title|style|script)$/;

/** @type {WeakMap<object, Record<string, any>>} */
const sharedProps = new WeakMap();

/** React's names, which fingers type unasked. @type {Record<string, string | undefined>} */
const ALIASES = { className: 'class', htmlFor: 'for', onDoubleClick: 'ondblclick', xlinkHref: 'href' };

/**
 * @param {any} child
 * @returns {any}
 */
const intoSvg = child => {
  if (Array.isArray(child)) return child.map(intoSvg);
  if (typeof child === 'function') return () => intoSvg(child());
  const props = sharedProps.get(child);
  if (!props) return child;
  const element = build(document.createElementNS(SVG, child.localName), [props]);
  element.append(...child.childNodes);
  return element;
};

/** @type {typeof import('./types/jsx-runtime.js').jsx} */
export const jsx = (type, props, key) => {
  if (import.meta.env?.DEV) checkComponent(type, 'A component in JSX');
  if (typeof type === 'function') {
    // A component runs once, whatever it reads.
    const draw = () => untrack(() => type(props, props.children));
    return import.meta.env?.DEV && hot.keyed && key !== undefined ? hot.keyed(key, draw) : draw();
  }

  /** @type {Record<string, any>} */
  const own = {};
  for (const name in props)
    if (name !== 'children' && name !== 'key')
      own[Object.hasOwn(ALIASES, name) ? `${ALIASES[name]}` : name] = props[name];
  if (SVG_NAMES.test(type)) {
    return build(document.createElementNS(SVG, type), [
      own,
      type === 'foreignObject' ? props.children : intoSvg(props.children),
    ]);
  }
  const element = build(
    MATHML_NAMES.test(type) ? document.createElementNS(MATHML, type) : document.createElement(type),
    [own, props.children],
  );
  if (SHARED_NAMES.test(type)) sharedProps.set(element, own);
  return element;
};

export { jsx as jsxs, jsx as jsxDEV };

/** @type {typeof import('./types/jsx-runtime.js').Fragment} */
export const Fragment = props => props.children;
