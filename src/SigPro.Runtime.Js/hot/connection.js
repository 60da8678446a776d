import { base, emit } from './session.js';

const FIRST_DELAY = 50;
const LONGEST_DELAY = 1000;

/** @type {WebSocket | undefined} */
let socket;

/**
 * Whether it could be sent.
 * @param {object} message
 */
export const send = message => socket?.readyState === WebSocket.OPEN && (socket.send(JSON.stringify(message)), true);

/**
 * Stays connected for as long as the page lives. Each connection asks for its address anew, since a restarted server has a new token.
 * @param {(stamp: string) => void} onOpen Gets what stands for the files that only a page load can apply.
 * @param {(message: import('./types.js').Message) => void} onMessage
 */
export const connect = async (onOpen, onMessage) => {
  for (let delay = FIRST_DELAY; ; delay = Math.min(delay * 2, LONGEST_DELAY)) {
    const answer = await fetch(`${base}@sigpro/session`, { cache: 'no-store' })
      .then(response => response.json())
      .catch(() => null);
    if (answer?.socket) {
      const current = (socket = new WebSocket(new URL(answer.socket, base).href.replace(/^http/, 'ws')));
      let wasOpen = false;
      current.onmessage = event => onMessage(JSON.parse(event.data));
      current.onopen = () => {
        wasOpen = true;
        delay = FIRST_DELAY;
        onOpen(answer.stamp);
        emit('hot:ws:connect', { webSocket: current });
      };
      await new Promise(resolve => (current.onclose = resolve));
      if (wasOpen) emit('hot:ws:disconnect', { webSocket: current });
    }
    await new Promise(resolve => setTimeout(resolve, delay));
  }
};
