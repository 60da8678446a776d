namespace SigPro.DevServer.Tests.Hot;

/// <summary>State goes to new code on evidence, and only then.</summary>
public sealed class IdentityTests
{
    [Fact]
    public Task A_component_may_be_extracted_in_two_saves() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                const Counter = name => {
                  const $n = $(0);
                  return button({ id: name, onclick: () => $n(n => n + 1) }, name, $n);
                };
                export default () => div(Counter('a'), Counter('b'));
                """
            )
            .Click("#a", "#b", "#b")
            .Add(
                "src/Counter.js",
                """
                export const Counter = name => {
                  const $n = $(0);
                  return button({ id: name, onclick: () => $n(n => n + 1) }, name, $n);
                };
                """
            )
            .Edit(
                "src/App.js",
                """
                const Counter = name => {
                  const $n = $(0);
                  return button({ id: name, onclick: () => $n(n => n + 1) }, name, $n);
                }
                """,
                "import { Counter } from './Counter.js'"
            )
            .Shows("a1b2");

    [Fact]
    public Task A_call_may_be_commented_out_and_back() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                const C = () => {
                  const $n = $(0);
                  return button({ id: 'b', onclick: () => $n(n => n + 1) }, $n);
                };
                export default () => div('x', C());
                """
            )
            .Click("#b")
            .Edit("src/App.js", "'x', C()", "'x' /* , C() */")
            .Edit("src/App.js", "'x' /* , C() */", "'x', C()")
            .Says("Reset $n (C, src/App.js): nothing in the new code is known to be the same")
            .Shows("x1");

    [Fact]
    public Task Another_instance_in_the_same_place_starts_fresh() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                const Field = name => {
                  const $v = $(name + '-empty');
                  return button({ id: name, onclick: () => $v(name + '-typed') }, name, '=', $v, ' ');
                };
                export default () => div(Field('email'), Field('password'));
                """
            )
            .Click("#email")
            .ClickInVain("#password")
            .Edit("src/App.js", "'password'", "'city'")
            .Says("Reset $v (Field, src/App.js): nothing in the new code is known to be the same")
            .Shows("email=email-typed city=city-empty ");

    [Fact]
    public Task Instances_are_known_by_name_when_all_their_calls_change() =>
        new Scenario()
            .With(
                "src/main.js",
                """
                import 'sigpro';
                import App from './App';
                $.mount(App, '#app');
                """
            )
            .With(
                "src/App.tsx",
                """
                import { $ } from 'sigpro';
                const Field = (p: any) => {
                  const $v = $('');
                  return (
                    <button id={p.name} onClick={() => $v('typed-' + p.name)}>
                      {p.name}={$v};{' '}
                    </button>
                  );
                };
                export default () => (
                  <form onSubmit={(e: any) => e.preventDefault()}>
                    <Field name="user" />
                    <Field name="password" />
                  </form>
                );
                """
            )
            .Click("#user", "#password")
            .Edit(
                "src/App.tsx",
                """
                user" />
                    <Field name="password"
                """,
                """
                email" wide />
                    <Field name="user" wide />
                    <Field name="password" wide
                """
            )
            .Shows("email=; user=typed-user; password=typed-password; ");

    [Fact]
    public Task A_top_level_signal_may_move_to_another_file() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                const $n = $(0);
                export default () => button({ id: 'b', onclick: () => $n(n => n + 1) }, $n);
                """
            )
            .Click("#b")
            .Add("src/s.js", "export const $n = $(0);")
            .Edit("src/App.js", "const $n = $(0)", "import { $n } from './s.js'")
            .Shows("1");

    [Fact]
    public Task What_a_loop_makes_is_known_by_its_item() =>
        new Scenario()
            .With(
                "src/App.js",
                """
                export default () => {
                  const f = {};
                  for (const k of ['email', 'password']) f[k] = $('');
                  return div(
                    Object.entries(f).map(([k, $v]) => button({ id: k, onclick: () => $v('t' + k) }, k, $v)),
                  );
                };
                """
            )
            .Click("#email")
            .ClickInVain("#password")
            .Edit("src/App.js", "'password'", "'city'")
            .Says("Reset f.k (default, src/App.js): nothing in the new code is known to be the same")
            .Shows("emailtemailcity");
}
