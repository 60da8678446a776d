import { each } from 'sigpro';
import { add } from '@/labels.json';
import classes from '@/list.module.css';
import { $notes, $visits } from '@/state';

export default () => {
  $visits(count => count + 1);
  return (
    <main>
      <h1>{import.meta.env.SIGPRO_TITLE}, {__EDITION__} edition, visit {$visits}</h1>
      <ul class={classes.list}>{each($notes, note => li(note.text))}</ul>
      <button onclick={() => $notes(notes => [...notes, { text: `Note № ${notes.length + 1}` }])}>{add}</button>
    </main>
  );
};
