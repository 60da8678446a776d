import { emit, toSiteUrl } from './session.js';

/** @typedef {import('./types.js').Problem} Problem */

/** Why a module does not run. The dev server is asked for the source place of what only the tab can know. */
export class Fault {
  /**
   * @param {unknown} error What an `import()` of the module rejects with.
   * @param {Problem[]} problems
   * @param {object} [question]
   */
  constructor(error, problems, question) {
    this.error = error;
    this.problems = problems;
    this.question = question;
    emit('fault', this);
  }

  /** @param {Problem[]} problems */
  static compiled(problems) {
    return new Fault(
      new SyntaxError(problems.map(({ place, message }) => `${place}: ${message}`).join('\n')),
      problems,
    );
  }

  /**
   * @param {any} error
   * @param {string} [url] The module that was running.
   */
  static thrown(error, url = '') {
    const message =
      error instanceof Error
        ? `${error.name}: ${error.message}`
        : `Thrown: ${typeof error === 'object' ? JSON.stringify(error) : String(error)}`;
    const frames = [...`${error?.stack}`.matchAll(/(https?:\/\/\S+):(\d+):(\d+)\)?$/gm)].map(
      ([, href, line, column]) => ({ url: toSiteUrl(href), line: +line, column: +column }),
    );
    return new Fault(error, [{ code: 'SIG6101', place: url.slice(1), message }], { type: 'thrown', message, frames });
  }

  /**
   * @param {string} url The importer.
   * @param {string} specifier
   * @param {{ name: string, offset: number }} imported
   * @param {string[]} exports
   */
  static missing(url, specifier, { name, offset }, exports) {
    const message =
      name === 'default' ? `"${specifier}" has no default export.` : `"${specifier}" has no export named "${name}".`;
    const report = { type: 'missing', url, name, offset, exports, message };
    return new Fault(new SyntaxError(message), [{ code: 'SIG6102', place: url.slice(1), message }], report);
  }
}
