import dayjs from 'dayjs';
import { $, onCleanup } from 'sigpro';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it, render, test, vi } from 'sigpro/test';
import { _button } from 'sigpro/ui';
import styles from '~/colour.module.css';

describe('hooks', () => {
  const steps: string[] = [];
  beforeAll(() => void steps.push('first'));
  beforeEach(() => void steps.push('before'));
  afterEach(() => void steps.push('after'));
  afterAll(() => expect(steps).toEqual(['first', 'before', 1, 'after', 'before', 2, 'after'].map(String)));
  it.each([1, 2])('runs %i', number => void steps.push(`${number}`));
});

describe('render', () => {
  const cleaned = vi.fn();

  test('draws a view in the document, with its styles', () => {
    const $count = $(0);
    const { container } = render(() => {
      onCleanup(cleaned);
      return <p class={styles.red}>{_button({ onclick: () => $count(count => count + 1) }, $count)}</p>;
    });
    container.querySelector('button')!.click();
    expect(container.textContent).toBe('1');
    expect(getComputedStyle(container.querySelector('p')!).color).toBe('rgb(255, 0, 0)');
  });

  test('ends it with the test', () => {
    expect(cleaned).toHaveBeenCalledOnce();
    expect(document.body.children).toHaveLength(0);
  });
});

test('sees packages, the env file of its mode, and public files', async () => {
  expect(dayjs('2026-01-31').add(1, 'day').format('MM-DD')).toBe('02-01');
  expect([import.meta.env.MODE, import.meta.env.SIGPRO_WHERE]).toEqual(['test', 'tests']);
  await expect(fetch('data.json').then(response => response.json())).resolves.toEqual([1]);
});

test('spies', async () => {
  const spy = vi.spyOn(Math, 'random').mockReturnValueOnce(4);
  expect(Math.random()).toBe(4);
  vi.restoreAllMocks();
  expect(Math.random).not.toBe(spy);

  const original = fetch;
  vi.stubGlobal('fetch', vi.fn().mockRejectedValue(Error('offline')));
  await expect(fetch('api')).rejects.toThrow('offline');
  expect(fetch).toHaveBeenCalledWith(expect.stringContaining('api'));
  vi.unstubAllGlobals();
  expect(fetch).toBe(original);
});

test('waits for a condition', async () => {
  let isLate = false;
  setTimeout(() => (isLate = true), 30);
  await vi.waitFor(() => expect(isLate).toBe(true), 4000);
});

test('counts assertions, and takes new matchers', () => {
  expect.assertions(2);
  expect.extend({ toBeOdd: number => ({ pass: number % 2 === 1, message: () => 'even' }) });
  (expect(1) as any).toBeOdd();
  expect({ id: 1 }).toEqual({ id: expect.any(Number) });
});

test('an error that the test expects does not fail the file', async () => {
  const heard = new Promise(resolve => addEventListener('error', event => resolve(event.preventDefault())));
  setTimeout(() => {
    throw Error('expected');
  });
  await heard;
});

let tries = 0;
test('tries again', { retry: 1 }, () => expect(++tries).toBe(2));
test.extend({ answer: 42 })('has fixtures', ({ answer }) => expect(answer).toBe(42));
test.fails('may be meant to fail', () => expect(1).toBe(2));
test.skip('is skipped', () => expect.unreachable());
test('skips itself', context => context.skip());
