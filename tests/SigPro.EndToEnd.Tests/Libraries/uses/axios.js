import axios from 'axios';

axios.get('/', { params: { page: 2 }, headers: { Accept: 'text/html' } }).then(response => {
  document.body.textContent = `${response.status} from ${axios.getUri(response.config)}`;
});
