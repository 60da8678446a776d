export const text = 'From the library';
