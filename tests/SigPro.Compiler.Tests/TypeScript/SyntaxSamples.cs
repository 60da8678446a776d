namespace SigPro.Compiler.Tests.TypeScript;

/// <summary>Small programs that cover the grammar, one a line. A ⏎ stands for a line break.</summary>
internal static class SyntaxSamples
{
    public static string[] Types { get; } =
        Lines(
            """
            let a: A.B<C, D<E>>= 1, b!: string[], c: typeof import("x", { with: { "resolution-mode": "import" } }).y<z> = 2
            let a: | 'a' | -1 | 1n | `x${A extends B ? `${C}` : D}y` | null | void | this | unique symbol = 1
            let a: (a: A, b?: B, ...c: C[]) => a is D, b: new <T>(a: T) => T, c: abstract new () => object, d: (A | B)[] = []
            let a: ({ a, b: [c, ...d] }: T) => void, b: ([a]) => void, c: ({ a: 1 })[], d: (this: A) => asserts this is B, e: (a) => asserts a
            let a: [a: A, b?: B, ...c: C[]], b: readonly [A?, ...B[]], c: [new: A, function?: B], d: [A extends B ? C : D, keyof A]
            let a: { a: A, b?(): B; new (): C⏎<T>(a: T): T⏎readonly [k: string]: A; get x(): A; set x(v); get: A; readonly?: B; [Symbol.iterator](): A; 'a': 1 }
            let a: { -readonly [K in keyof T as `get${K & string}`]+?: T[K] }, b: { [K in T] }, c: { [keyof: string]: A }
            type A<in out T, U extends V = W,> = T extends [infer H extends string, ...infer R] ? H : T extends infer U extends X ? 1 : 0; f()
            type A = T extends (infer U extends X ? 1 : 0) ? 1 : 0; type B = T extends (() => infer R extends X) ? R : never; f()
            type A =⏎  | B⏎  | C⏎type D = A extends⏎B ? C : D⏎f()
            interface A<T> extends B<T>, C.D { a: T⏎[b]: U⏎(c): V }⏎(f)()
            let a: A⏎[1].forEach(f)
            f<T>(x); f<T>`x`; f?.<T>(x); new A<T>; new A<T>(x); a.b<C<D<E>>>(x); f<<T>(a: T) => T>(x); g = f<T>; h = f<T>?.(x); [f<T>, g<U>]
            a < b; a < b > c; a < b > -c; a < b >> c; a < b >= c; f(a < b, c > d); a << b > (c); a < b || c > (d); a < (b >> c); a >>>= b; a <<= b; a <= b
            x = f<T>⏎y = f<T>⏎(z)
            x = a < b⏎> c
            x = a ? (b) : c => d; x = a ? (b): c => d : e; x = a ? (b, c) => d : e; x = a ? async (b): c => d : e
            x = a ? b ? (c) : d : e => f; x = a ? (b = c) : (d): e => f; x = a ? f(b) : c => d; x = a ? (): b => c : d; x = a?.5:1
            switch (a) { case (b): (c); case e as F: (g): H => i }
            x = <T>(a: T) => a; x = async <T,>(a?: T, { b }: B = {}, ...[c]: C): Promise<T> => a; x = (a): a is B => !a; x = (): (() => A) => f
            x = async => async; x = async a => a; async(a); async<T>(a); x = async as T; x = a /* c */ => a
            x = (a):⏎A<⏎B⏎> => a; x = async <⏎T⏎>(a) => a; function f() { return <⏎T⏎>(a: T) => a }
            x = <T>y; x = <T><U>y.z; x = () => <T>{ a: 1 }; <any>function () {}; x = <const>[1]; x = -<T>y; (<T>x).y = 1; x = <T>(y) + 1
            function f() { return <T>⏎x } function* g() { yield <⏎T>x; throw <T>⏎x }
            x = a as T; x = a satisfies T as const; (a as T) = 1; [a as T] = b; for (const a of b as T[]); x = a as T ? b : c
            x = a + b as T * c; x = -a as T ** 2; x = a as T + b; x = a < b as T >> c; x = a == b as T + c
            x = y⏎a + b as T * f()
            x = a as T⏎(b)⏎y = a satisfies T⏎[b].c⏎z = a as T⏎`b`.c()
            as⏎as⏎satisfies⏎type⏎A⏎namespace⏎B⏎{ c() }⏎declare⏎var d⏎abstract⏎class E {}⏎module⏎F
            type = 1; declare = 2; namespace.a; module.exports = a; abstract(); global.a; type in a; declare instanceof A; type: for (;;) break type
            a!; a!.b!(c!)![d]!; a!! + b; a! / b / c; a!++; a! = 1; a != b; a! !== b; a?.b!.c; (a?.b)!.c; x = a⏎!b()
            f()⏎type A = B⏎(g)()⏎interface C {}⏎[1].map(h)⏎declare const d: D⏎`e`.f()
            if (a) type A = B; else declare const b: B; f()
            function f(a: A): B; function f<T>(a: T)⏎function f(this: Window, a?: any) { return a } function g(this: A) {} function h(this: A,) {}
            export function f(): void; export function f() {} export default function g(): void; export default function g() {}
            export default interface⏎A {}⏎f()
            export default abstract class<T> extends A<T> implements B, C<D> {}
            export default async function <T>(a: T) {}
            declare const a: A, b = 1; declare function f(): void; declare class C { a: A; b(): B } declare enum E { A } declare let c; f(a, C, E.A)
            declare module "a" { import b from "b"; export default b; export = c } declare module "b"; declare global { var a: A } declare namespace A.B { const c }
            export declare const a: A; export declare function f(); export abstract class B {} export type C = 1; export interface D {} export declare abstract class E {}
            abstract class A { abstract a: A; abstract b(): B; declare c: C; declare static d; abstract get e(): E; [k: string]: any; static [k: number]: any; f: F; g?: G; h!: H }
            class A { public a; private static readonly b = 1; protected override async *c?<T>(): T {} override async d() {} static override e; readonly #f?: F = 1 }
            class A { public; private = 1; readonly: A; static static; declare(); declare() {} abstract?: A; get; set: A; async; override!: A; accessor }
            class A { a = 1⏎private ['b']() {}⏎c = d⏎public *e() {}⏎get: A⏎f() {}⏎static?⏎g⏎h: H⏎['i'] = 1⏎async⏎j() {} }
            class A { a = 1⏎declare b⏎['c'] = 2; get a(): A { return 1 } set a(this: A, v: A) {} static { f<T>(1) } constructor(); constructor(a?) {} }
            class A<T> extends B<T>⏎{} class C extends (D as E)<F> {} class G extends f<T>(a)<U> implements H {} x = class<T> implements I {}; x = class J<T> {}
            class A { constructor(public a, private readonly b: B = 1, protected c?, readonly?, d?) { f(a) } }
            class A extends B { x = 1; constructor(override readonly a: A) { f(); super(a); g() } }
            x = { a<T>(this: A): T {}, async *b<T>() {}, get c(): C {}, set c(v: C) {}, get<T>() {}, async<T>() {}, [d as D]: e!, f, get, async: 1 }
            try {} catch (e: unknown) {} try {} catch ({ a }: any) {} for (let i: number = 0; i < n; i++); for (const a in b!); for await (const a of b);
            { using a: A = f(); await using b: B = g(); for (using c of d); using(e); using⏎f } do a!; while (b) c()
            x = /<T>[/]\//g.test(a) / 2; x = `a${b as T}c${`${d!}`}`; if (a) /=>/.test(b); x = 1..a + 0xE+1 + 1e-3 + .5 + 1_0n; x = '\⏎<T>'
            #!/usr/bin/env node⏎let \u0061: A = 1, é: É = \u{61}, 𐐀: B; /* : A */ // <T>
            function f() { new.target!; new new A<T>()<U>(); import("a") as T; import.meta!.a; return⏎a as T }
            import A, { b, c as d, type E, type F as G } from "a"; import * as h from "h"; import "i"; import {} from "j"; let x: A & h.T = b
            import A, * as b from "a"; import C, * as d from "c"; import E, { f } from "e"; A(d, f)
            import type A from "a"; import type { B } from "b"; import type * as C from "c"; import type D = require("d"); export type { B }; export type * as E from "e"
            import type from "a"; import type from from "b"; type()
            import type, { type as, type as as, type as as b } from "a"; type(as)
            import { "a-b" as a, type "c" as c } from "a" with { type: "json" }; export { a as "d-e" }; export * as "f" from "f"
            import { a, b, c, d, e, f, g, h, i } from "a"; x = a => a; x = function b(c) { b(c); { var d } d; try {} catch (e) { e } }; { f; let f } x.g = { h: 1 }; i: for (;;) break i
            import { a, b, c, d, e } from "a"; x = { a }; function f(p = b) { var b } { let c } c; class K { [d]: T } let t: typeof e
            import { a, b } from "a"; declare class A extends a {} abstract class B { abstract [b](): void }
            import { \u0061 } from "a"; a()
            import { A, B } from "a"; export { A }; export default B
            type A = 1; interface B {} const c = 1; type c = 2; namespace D { export type E = 1 } export { A, B as F, c, D }; export default A
            export { type A, b } from "a"; export { type C } from "c"; export {} from "d"
            import a = require("a"); import b = require("b"); export = a(b)
            import * as a from "a"; import b = a.b; import c = b.c.d; import e = a.e; export import f = a.f; c()
            enum A { B, C = 5, D, 'e-f' = -1, G = "g", H = `${G}h`, I = C << 2 | D, J = A.C ** 2 / 4, K = ~A["e-f"] >>> 0 } f(A.B, A.G, A.J.toFixed(), 1 - A['e-f'], A)
            export const enum A { B = 1 } export const enum A { C = B + 1 } f(A.C)
            function f() { enum A { B } return [A, A.B] }
            namespace A { export const b = 1; export function c() { return { b } } export class D {} const e = 2; f(e) } namespace A { f(b, c, D) }
            export namespace A.B { export let { c, d: [e = 1] } = f; c++ } module G { export enum H { I } f(H.I) } namespace J { type K = 1; namespace L {} }
            export function a() {} export namespace a { export const b = 1 } class C {} namespace C { export import d = a.b }
            """
        );

    public static string[] Verbatim { get; } =
        Lines(
            """
            import A, { b, type C } from "a"; import { type D } from "d"; import type E from "e"; import {} from "f"; import * as g from "g"
            export { type A } from "a"; export type { B } from "b"
            """
        );

    public static string[] Tsx { get; } =
        Lines(
            """
            x = <T,>(a: T) => a; x = <T extends U>(a: T) => <b>{a as T}</b>; x = <const T,>(a) => a; x = <T = U>(a) => a; x = <T extends>a</T>; x = <T>(a): b</T>
            x = <A<B<C>> d={e!} {...(f as F)} />; x = a < b ? <c /> : <d />; x = a ? (<b />) : c => <d />; f<T>(<a />)
            import { A, B, c, d, E } from "a"; x = <A e={1}><c.B /><d /></A> as E
            x = <a b="it's \" c='"&quot;' d e-f={1} g:h="i" j=<k /> $value={l}>it's // "a" /* b */ `c` &lt;&#x1F600;&#65;&nbsp;&nope; & {/* d */}{}</a>
            x = <>⏎  a⏎  b {c} {d}⏎⏎  <>e</> <f />⏎</>
            x = <a key="b" c={d}>{e.map(f => <g key={f.h ?? <i />} />)}</a>; x = <this.a />; x = <a-b />; x = <a:b />; x = <_a />; x = <A.b.c></A . b . c>
            x = <a // b⏎ /* c */ d = {e // f⏎}>{...g}</a>; function h() { return<a/> }
            namespace A { export const B = 1; f(<B>c</B>) }
            x = <a>{async () => { await using b = c; return /[\p{L}--a](?i:b)/v.test(import.meta.d) }}</a>
            """
        );

    private static string[] Lines(string samples) => [.. samples.Split('\n').Select(line => line.Replace('⏎', '\n'))];
}
