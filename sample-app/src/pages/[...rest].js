import { Notice } from '../components/Notice.js';

export default () => Notice('Nothing grows here', 'We could not find that page.');
