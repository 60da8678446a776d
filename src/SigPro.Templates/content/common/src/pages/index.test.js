// Run the tests with: dotnet sigpro test
import { expect, render, test } from 'sigpro/test';
import Home from './index.js';

test('the button counts its clicks', () => {
  const { container } = render(Home);

  container.querySelector('button')?.click();

  expect(container.textContent).toContain('Clicked 1 times');
});
