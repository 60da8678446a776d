export * from 'sigpro';
export * from 'sigpro/motion';
export { Debug, Router } from 'sigpro/plugins';
