import { marked } from 'marked';

document.body.textContent = marked.parse('# Title\n\n*a* and `b`').replaceAll('\n', '');
