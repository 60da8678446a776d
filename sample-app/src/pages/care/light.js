import { $ } from 'sigpro';

/** @param {number} metres */
const advice = metres => {
  if (metres < 1) return 'Sun: right for aloes and other succulents.';
  return metres < 3 ? 'Bright: right for most leafy plants.' : 'Shade: choose a fern, a palm or a snake plant.';
};

export default function Light() {
  const $metres = $(2);

  return article([
    h1('Light'),
    p({ class: 'lead' }, 'Daylight fades fast as you step into a room. Measure from your sunniest window.'),
    div({ class: 'panel' }, [
      label({ class: 'field' }, [
        () => `${$metres()} m from the window`,
        input({ type: 'range', min: 0, max: 5, step: 0.5, $value: $metres }),
      ]),
      strong({ role: 'status' }, () => advice($metres())),
    ]),
  ]);
}
