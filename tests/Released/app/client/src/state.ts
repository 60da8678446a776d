import { $, persisted } from 'sigpro';

export const $visits = $<number>(0, 'visits');
export const $notes = persisted<{ text: string }[]>([], 'notes');
