import { filter, map, range, toArray } from 'rxjs';

range(1, 6)
  .pipe(
    filter(n => n % 2 === 0),
    map(n => n * n),
    toArray(),
  )
  .subscribe(squares => {
    document.body.textContent = squares.join(' ');
  });
