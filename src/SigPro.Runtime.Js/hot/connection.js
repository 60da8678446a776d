import { base, emit } from './session.js';

const FIRST_DELAY = 50;
const LONGEST_DELAY = 1000;

/** @type {WebSocket | undefined} */
let socket;

/**
 * Whether it could be sent.
 * @param {object} message
 */
export const send = message => {
  if (socket?.readyState !== WebSocket.OPEN) return false;
  socket.send(JSON.stringify(message));
  return true;
};

/** The server passes a custom event on to all tabs, and this tells its sender. */
export const tabId = Math.random();

/** @type {string[]} */
const unsent = [];

/** @param {object} message It waits for a connection if there is none. */
export const sendWhenOpen = message => {
  if (!send(message)) unsent.push(JSON.stringify(message));
};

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
      const current = new WebSocket(new URL(answer.socket, base).href.replace(/^http/, 'ws'));
      socket = current;
      let wasOpen = false;
      current.onmessage = event => onMessage(JSON.parse(event.data));
      current.onopen = () => {
        wasOpen = true;
        delay = FIRST_DELAY;
        onOpen(answer.stamp);
        for (const text of unsent.splice(0)) current.send(text);
        emit('hot:ws:connect', { webSocket: current });
      };
      await new Promise(resolve => current.addEventListener('close', resolve));
      if (wasOpen) emit('hot:ws:disconnect', { webSocket: current });
    }
    await new Promise(resolve => setTimeout(resolve, delay));
  }
};
