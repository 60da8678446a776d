// In this folder class names, and only they, stand in backticks. The compiler looks nowhere else for the kit's classes,
// so that role="alert" or type="checkbox" does not bring in the CSS of another component.

/** @typedef {Record<string, any>} Props */

/**
 * Lets a component be called as a tag function is: with or without props, and with children after them or, from JSX,
 * among them.
 * @param {(props: Props, children: any[]) => any} draw
 * @returns {(...args: any[]) => any}
 */
export const component =
  draw =>
  (...args) => {
    const { children, ...props } = args[0] == null || args[0].constructor === Object ? (args.shift() ?? {}) : {};
    return draw(
      props,
      (args.length ? args : [children]).filter(child => child != null),
    );
  };

/**
 * The props, with the component's own classes before the user's.
 * @param {import('../types/elements.js').ClassValue} own
 * @param {Props} props
 * @returns {Props}
 */
export const styled = (own, props) => ({ ...props, class: [own, props.class] });

let lastId = 0;

export const uniqueId = () => 'sigpro-' + ++lastId;
