using Microsoft.Playwright;

namespace SigPro.EndToEnd.Tests.Css;

internal static class ComputedStyles
{
    /// <summary>
    /// Draws the page with each style sheet alone, and lists the standard properties that differ on any element or its
    /// ::before and ::after. Numbers may differ by <paramref name="tolerance"/>, as a share of their size.
    /// </summary>
    public static Task<string[]> Differences(IPage page, string expectedCss, string actualCss, double tolerance = 0) =>
        page.EvaluateAsync<string[]>(
            """
            ([sheets, tolerance]) => {
              document.querySelectorAll('link[rel=stylesheet], style').forEach(node => node.remove());
              const elements = [document.documentElement, document.body, ...document.body.querySelectorAll('*')];
              const names = [...getComputedStyle(document.body)].filter(name => !name.startsWith('--'));
              const [expected, actual] = sheets.map(css => {
                const sheet = new CSSStyleSheet();
                sheet.replaceSync(css);
                document.adoptedStyleSheets = [sheet];
                for (let running; (running = document.getAnimations()).length;) running.forEach(animation => animation.cancel());
                return new Map(elements.flatMap((element, index) => ['', '::before', '::after'].flatMap(pseudo => {
                  const style = getComputedStyle(element, pseudo);
                  const values = () => names.map(name => style.getPropertyValue(name));
                  return pseudo && style.content === 'none' ? [] : [[`${index} ${element.localName}.${element.className}${pseudo}`, values()]];
                })));
              });
              const isClose = (a, b) => {
                const [left, right] = [a, b].map(text => text.replace(/calc\(0% \+ (\w+)\)/g, '$1').split(/(-?[\d.]+(?:e-?\d+)?)/));
                return left.length === right.length
                  && left.every((part, i) => part === right[i] || (i % 2 && Math.abs(part - right[i]) <= tolerance * Math.max(1, Math.abs(part))));
              };
              return [...new Set([...expected.keys(), ...actual.keys()])].flatMap(key => names.flatMap((name, i) => {
                const [a, b] = [expected, actual].map(styles => styles.get(key)?.[i] ?? 'missing');
                return a === b || isClose(a, b) ? [] : [`${key} ${name}: ${a} | ${b}`];
              })).slice(0, 40);
            }
            """,
            new object[] { new[] { expectedCss, actualCss }, tolerance }
        );
}
