import './shared.css';

export const element = id => document.getElementById(id);
