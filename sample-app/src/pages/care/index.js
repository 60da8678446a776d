export default () =>
  article([
    h1('Watering'),
    p({ class: 'lead' }, 'More house plants drown than dry out. When in doubt, wait a day.'),
    ol({ class: 'steps' }, [
      li([strong('Feel the soil. '), 'Push a finger in to the second joint. If it comes out damp, do nothing.']),
      li([strong('Soak it. '), 'Pour slowly until water runs from the bottom of the pot.']),
      li([strong('Let it drain. '), 'Empty the saucer after half an hour, so that the roots can breathe.']),
    ]),
  ]);
