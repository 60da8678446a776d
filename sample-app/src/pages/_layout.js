import { BasketCount, ThemeButton } from '../components/Masthead.js';
import { NavLink } from '../components/NavLink.js';

/** @param {{ children: Node }} props */
export default ({ children }) =>
  div({ class: 'shell' }, [
    header({ class: 'masthead' }, [
      a({ class: 'brand', href: './' }, 'Fernway'),
      nav({ 'aria-label': 'Main' }, [
        NavLink('/', 'Plants', current => current === '/' || current.startsWith('/plants')),
        NavLink('/care', 'Care', current => current.startsWith('/care')),
        // A Razor page: the router leaves an external link to the browser.
        a({ href: 'delivery', rel: 'external' }, 'Delivery'),
        NavLink('/basket', ['Basket', BasketCount()]),
      ]),
      ThemeButton(),
    ]),
    main(children),
    footer('Fernway is a made-up shop, and the sample of SigPro Tooling. Nothing here is for sale.'),
  ]);
