const { text } = await import('./text.js');
document.getElementById('clock').append(text);
