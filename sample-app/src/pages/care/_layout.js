import { NavLink } from '../../components/NavLink.js';

/** @param {{ children: Node }} props */
export default ({ children }) =>
  div({ class: 'guide' }, [
    nav({ 'aria-label': 'Care guides' }, [NavLink('/care', 'Watering'), NavLink('/care/light', 'Light')]),
    children,
  ]);
